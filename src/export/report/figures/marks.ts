import { countOf, indexOf, nodeShape, positionOf } from '../../../grid/grid.ts';
import type { Sight } from './sight.ts';

/** In pixels: how far a node's mark reaches. An edge or a point must show on the finest grid. */
const REACH = { least: 6, most: 16 };

export const Marked = { hidden: 1, seen: 2 } as const;

/** For each pixel, 0 or one of `Marked`: whether it shows any of the nodes, or only has some behind it. */
export function markNodes(sight: Sight, nodes: readonly number[]): Uint8Array {
  const { grid, width, cells, points, scale, project } = sight;
  const shape = nodeShape(grid);
  const isMember = new Uint8Array(countOf(shape));
  for (const node of nodes) isMember[node] = 1;
  const marks = new Uint8Array(cells.length);
  const nearest = (at: number): number => (points[at] + 0.5) | 0;
  for (let pixel = 0, at = 0; pixel < cells.length; pixel++, at += 3) {
    if (cells[pixel] < 0) continue;
    const node = indexOf(shape, nearest(at), nearest(at + 1), nearest(at + 2));
    if (isMember[node]) marks[pixel] = Marked.seen;
  }

  // What lies within the set is covered by its rim, or is marked above.
  const strides = [1, shape[0], shape[0] * shape[1]].slice(0, grid.cells.length);
  const reach = Math.ceil(Math.max(REACH.least, Math.min(scale / 2, REACH.most)));
  const spills = grid.cells.length === 2;
  for (const node of nodes) {
    const at = positionOf(shape, node);
    const isWithin = (stride: number, k: number): unknown =>
      at[k] > 0 && at[k] < grid.cells[k] && isMember[node - stride] && isMember[node + stride];
    if (strides.every(isWithin)) continue;
    const { x, y, isHidden } = project(at);
    const mark = isHidden ? Marked.hidden : Marked.seen;
    const centre = Math.round(x) + width * Math.round(y);
    for (let row = centre - reach * width; row <= centre + reach * width; row += width) {
      for (let pixel = row - reach; pixel <= row + reach; pixel++) {
        if (spills || cells[pixel] >= 0) marks[pixel] = Math.max(marks[pixel], mark);
      }
    }
  }
  return marks;
}
