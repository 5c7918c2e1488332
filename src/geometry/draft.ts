import type { Grid } from '../grid/grid.ts';
import type { Boundary } from './boundary.ts';

/** A boundary in the making, in cells from the origin of the problem's grid. */
export interface Draft extends Boundary {
  /** For each facet, 1 if it is the design's own and 0 if it lies on the input geometry. */
  readonly isFree: Uint8Array;
}

/** The draft with only the facets that `keeps` takes, and only their vertices. */
export function filterFacets(draft: Draft, keeps: (facet: number) => boolean): Draft {
  const { dimension } = draft;
  const numbers = new Int32Array(draft.positions.length / dimension).fill(-1);
  const positions = new Float64Array(draft.positions.length);
  const facets = new Uint32Array(draft.facets.length);
  const isFree = new Uint8Array(draft.isFree.length);
  let vertices = 0;
  let count = 0;
  for (let facet = 0; facet < isFree.length; facet++) {
    if (!keeps(facet)) continue;
    for (let corner = 0; corner < dimension; corner++) {
      const vertex = draft.facets[dimension * facet + corner];
      if (numbers[vertex] < 0) {
        for (let k = 0; k < dimension; k++) {
          positions[dimension * vertices + k] = draft.positions[dimension * vertex + k];
        }
        numbers[vertex] = vertices++;
      }
      facets[dimension * count + corner] = numbers[vertex];
    }
    isFree[count++] = draft.isFree[facet];
  }
  return {
    dimension,
    positions: positions.slice(0, dimension * vertices),
    facets: facets.slice(0, dimension * count),
    isFree: isFree.slice(0, count),
  };
}

/** From cells to the problem's coordinates. */
export function placed({ dimension, positions, facets }: Boundary, grid: Grid): Boundary {
  const { origin, cellSize } = grid;
  return {
    dimension,
    positions: positions.map((c, i) => origin[i % dimension] + cellSize * c),
    facets,
  };
}
