import { cellShape, indexOf, nodeShape } from '../grid/grid.ts';
import type { Grid } from '../grid/grid.ts';
import type { Shape } from './shapes.ts';

/**
 * In cells from a cell's centre: just past its face, for a shape thinner than a cell, and at the
 * next centre, for a surface that lies between planes of nodes.
 */
const PROBES = [0.501, 1];

/**
 * Visits the boundary faces normal to `axis` that the shape touches from outside, each as its domain
 * cell and its lowest node, and perhaps twice.
 */
export function forEachTouchedFace(
  shape: Shape,
  grid: Grid,
  domain: Uint8Array,
  axis: number,
  visit: (cell: number, corner: number) => void,
): void {
  const [cells, nodes] = [cellShape(grid), nodeShape(grid)];
  const cellStride = [1, cells[0], cells[0] * cells[1]][axis];
  const nodeStride = [1, nodes[0], nodes[0] * nodes[1]][axis];
  for (const shift of PROBES.flatMap((probe) => [-probe, probe])) {
    const side = Math.sign(shift);
    const origin = grid.origin.with(axis, grid.origin[axis] + shift * grid.cellSize);
    shape.forEachCell({ ...grid, origin }, (x, y, z) => {
      const cell = indexOf(cells, x, y, z);
      const next = [x, y, z][axis] + side;
      const isInner = next >= 0 && next < cells[axis] && domain[cell + side * cellStride];
      if (!domain[cell] || isInner) return;
      visit(cell, indexOf(nodes, x, y, z) + (side > 0 ? nodeStride : 0));
    });
  }
}
