import { cellShape, positionOf } from '../../grid/grid.ts';
import { Cell, type Model } from '../../grid/model.ts';

/**
 * The shift, in cells, from a design's mirror planes to the middle of the true domain, whose
 * members end at `extents`. They differ where the domain is not a whole number of cells wide.
 */
export function centringShift(
  { grid, cells, rules }: Model,
  extents: readonly number[][],
): number[] {
  const shape = cellShape(grid);
  return grid.cells.map((count, axis) => {
    if (!rules?.symmetry.includes(axis)) return 0;
    const reachesEnd = cells.some(
      (role, cell) => role !== Cell.outside && positionOf(shape, cell)[axis] === count - 1,
    );
    const excess =
      Math.max(...extents.map((extent) => extent[axis])) - (reachesEnd ? count : count - 1);
    return Math.abs(excess) < 1 ? excess / 2 : 0;
  });
}
