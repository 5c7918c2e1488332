import { countOf, type Grid, nodeShape, stridesOf } from '../grid/grid.ts';
import type { LevelSet } from './level-set.ts';

/** φ, interpolated multilinearly, where planes cross. `planes` has their coordinates along each axis. */
export function sampleAt({ grid, values }: LevelSet, planes: readonly number[][]): Float32Array {
  const strides = stridesOf(nodeShape(grid));
  const [xs, ys, zs] = [0, 1, 2].map((axis) => {
    if (axis >= planes.length) return [{ low: 0, high: 0, share: 0 }];
    return planes[axis].map((coordinate) => {
      const inCells = (coordinate - grid.origin[axis]) / grid.cellSize;
      const place = Math.min(grid.cells[axis], Math.max(0, inCells));
      // A plane of nodes keeps its values, whatever the rounding of its coordinate.
      const node = Math.floor(place + 1e-9);
      const share = place - node > 1e-9 ? place - node : 0;
      return { low: strides[axis] * node, high: strides[axis] * (share ? node + 1 : node), share };
    });
  });
  const samples = new Float32Array(countOf([xs.length, ys.length, zs.length]));
  const row = new Float64Array(strides[1]);
  let next = 0;
  for (const z of zs) {
    for (const y of ys) {
      const [a, b, c, d] = [y.low + z.low, y.high + z.low, y.low + z.high, y.high + z.high];
      for (let i = 0; i < row.length; i++) {
        const near = values[a + i] + y.share * (values[b + i] - values[a + i]);
        const far = values[c + i] + y.share * (values[d + i] - values[c + i]);
        row[i] = near + z.share * (far - near);
      }
      for (const x of xs) samples[next++] = row[x.low] + x.share * (row[x.high] - row[x.low]);
    }
  }
  return samples;
}

/** The same set on another grid, such as the problem's own, halved or padded. */
export function resample(levelSet: LevelSet, grid: Grid): LevelSet {
  const planes = grid.cells.map((count, axis) =>
    Array.from({ length: count + 1 }, (_, node) => grid.origin[axis] + node * grid.cellSize),
  );
  const values = sampleAt(levelSet, planes);
  const scale = levelSet.grid.cellSize / grid.cellSize;
  for (let node = 0; node < values.length; node++) values[node] *= scale;
  return { grid, values };
}
