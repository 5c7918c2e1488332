import { nodeShape, stridesOf } from '../grid/grid.ts';
import type { Bounds } from '../problem/block.ts';
import { contour } from './contour.ts';
import { type Draft, filterFacets } from './draft.ts';
import { gather } from './gather.ts';
import type { LevelSet } from './level-set.ts';
import { sampleAt } from './resample.ts';

/** In cells of φ. A plane of nodes that is nearer to a wall gives way to it. */
const THINNEST_LAYER = 0.05;

/** φ in the layer of void round the box. */
const VOID = -(2 ** 100);

/** Along each axis: the low wall twice, the planes of nodes between the walls, the high wall twice. */
function planesOf({ grid: { origin, cellSize } }: LevelSet, { min, max }: Bounds): number[][] {
  return min.map((low, axis) => {
    const first = Math.ceil((low - origin[axis]) / cellSize + THINNEST_LAYER);
    const last = Math.floor((max[axis] - origin[axis]) / cellSize - THINNEST_LAYER);
    const length = Math.max(0, last - first + 1);
    const inner = Array.from({ length }, (_, i) => origin[axis] + (first + i) * cellSize);
    return [low, low, ...inner, max[axis], max[axis]];
  });
}

/**
 * The boundary of {φ > 0} within a box, with flat caps and sharp rims. It is the contour on a grid
 * that ends in a layer of void of no thickness, so it takes no Boolean.
 */
export function clippedContour(levelSet: LevelSet, box: Bounds): Draft {
  const planes = planesOf(levelSet, box);
  const counts = planes.map(({ length }) => length);
  const grid = { origin: counts.map(() => 0), cellSize: 1, cells: counts.map((n) => n - 1) };
  const values = sampleAt(levelSet, planes);
  const strides = [...stridesOf(nodeShape(grid)), values.length];
  counts.forEach((_, axis) => {
    const [layer, block] = [strides[axis], strides[axis + 1]];
    for (let start = 0; start < values.length; start += block) {
      values.fill(VOID, start, start + layer).fill(VOID, start + block - layer, start + block);
    }
  });

  const cut = contour({ grid, values });
  const { dimension, positions, facets, edges } = cut;
  // A vertex in the layer of void goes onto its node. Along the box's edges several meet there.
  const numbers = new Uint32Array(edges.length / 2);
  const onNode = new Map<number, number>();
  for (let vertex = 0; vertex < numbers.length; vertex++) {
    numbers[vertex] = vertex;
    if (values[edges[2 * vertex + 1]] !== VOID) continue;
    const node = edges[2 * vertex];
    for (let k = 0; k < dimension; k++) {
      positions[dimension * vertex + k] = Math.floor(node / strides[k]) % counts[k];
    }
    numbers[vertex] = onNode.get(node) ?? vertex;
    onNode.set(node, numbers[vertex]);
  }
  const isFree = new Uint8Array(facets.length / dimension).fill(1);
  for (let corner = 0; corner < facets.length; corner++) {
    if (values[edges[2 * facets[corner] + 1]] === VOID) isFree[Math.floor(corner / dimension)] = 0;
    facets[corner] = numbers[facets[corner]];
  }
  gather(cut, counts);
  for (let i = 0; i < positions.length; i++) {
    const along = planes[i % dimension];
    const plane = Math.floor(positions[i]);
    positions[i] = along[plane] + (positions[i] - plane) * (along[plane + 1] - along[plane]);
  }
  return filterFacets({ dimension, positions, facets, isFree }, (facet) => {
    const [a, b] = [facets[dimension * facet], facets[dimension * facet + 1]];
    return (
      a !== b && (dimension === 2 || (facets[3 * facet + 2] !== a && facets[3 * facet + 2] !== b))
    );
  });
}
