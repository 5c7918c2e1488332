import type { Boundary } from '../geometry/boundary.ts';
import type { Grid } from '../grid/grid.ts';
import { Growing } from './growing.ts';
import type { InCells } from './sorting.ts';

/** Where the boundary crosses the lattice's lines along x: on the edge from a cell's low corner. */
export interface Crossings extends InCells {
  /** 1 where the line enters the solid, and −1 where it leaves. */
  readonly signs: Int32Array;
}

export function findCrossings(
  { cells: [, height] }: Grid,
  { dimension, facets }: Boundary,
  v: Float64Array,
): Crossings {
  const [xs, rows] = [0, 1].map(() => new Growing(Uint32Array, facets.length / dimension));
  const signs = new Growing(Int32Array, facets.length / dimension);
  const add = (x: number, row: number, normal: number): void => {
    xs.push(Math.floor(x));
    rows.push(row);
    signs.push(normal < 0 ? 1 : -1);
  };
  for (let first = 0; first < facets.length; first += dimension) {
    const a = 3 * facets[first];
    const b = 3 * facets[first + 1];
    const c = 3 * facets[first + dimension - 1];
    const lowY = Math.ceil(Math.min(v[a + 1], v[b + 1], v[c + 1]));
    const highY = Math.max(v[a + 1], v[b + 1], v[c + 1]);
    const uy = v[b + 1] - v[a + 1];
    if (dimension === 2) {
      for (let y = lowY; y < highY; y++) add(v[a] + ((y - v[a + 1]) / uy) * (v[b] - v[a]), y, uy);
      continue;
    }
    const uz = v[b + 2] - v[a + 2];
    const wy = v[c + 1] - v[a + 1];
    const wz = v[c + 2] - v[a + 2];
    const normal = uy * wz - uz * wy;
    const highZ = normal === 0 ? 0 : Math.max(v[a + 2], v[b + 2], v[c + 2]);
    for (let z = Math.ceil(Math.min(v[a + 2], v[b + 2], v[c + 2])); z < highZ; z++) {
      for (let y = lowY; y < highY; y++) {
        const s = ((y - v[a + 1]) * wz - (z - v[a + 2]) * wy) / normal;
        const t = (uy * (z - v[a + 2]) - uz * (y - v[a + 1])) / normal;
        if (s < 0 || t < 0 || s + t > 1) continue;
        add(v[a] + s * (v[b] - v[a]) + t * (v[c] - v[a]), y + height * z, normal);
      }
    }
  }
  return { xs: xs.filled, rows: rows.filled, signs: signs.filled };
}
