import { cellShape, cellsIn, indexOf, positionOf } from '../grid/grid.ts';
import { Cell, type DesignSpace } from '../grid/model.ts';
import { findPieces, forEachFaceNeighbour } from '../grid/pieces.ts';

/** The share of a ball that the domain fills at an inner corner. A flat wall has a half, and a right angle three quarters. */
const CORNER_SHARE = 0.7;
/** In filter radii. */
const CLEARANCE = 2;

/**
 * The cells without those round the domain's inner corners. The stiffest design leads its loads right
 * round such a corner, and once it does, no small step lowers the stress there.
 */
export function clearOfNotches({ grid, cells, filterRadius }: DesignSpace): Uint8Array {
  const shape = cellShape(grid);
  const radius = CLEARANCE * cellsIn(filterRadius, grid);
  const reach = Math.floor(radius);
  const offsets = Array.from({ length: (2 * reach + 1) ** grid.cells.length }, (_, index) =>
    positionOf([2 * reach + 1, 2 * reach + 1, 2 * reach + 1], index).map((at, axis) =>
      axis < grid.cells.length ? at - reach : 0,
    ),
  ).filter((offset) => Math.hypot(...offset) <= radius);
  const ballAround = (cell: number): number[] => {
    const [x, y, z] = positionOf(shape, cell);
    return offsets
      .filter(
        ([i, j, k]) =>
          x + i >= 0 &&
          y + j >= 0 &&
          z + k >= 0 &&
          x + i < shape[0] &&
          y + j < shape[1] &&
          z + k < shape[2],
      )
      .map(([i, j, k]) => indexOf(shape, x + i, y + j, z + k));
  };
  const cleared = cells.slice();
  cells.forEach((role, cell) => {
    let isOnWall = false;
    if (role === Cell.outside)
      forEachFaceNeighbour(shape, cell, (next) => (isOnWall ||= cells[next] === Cell.free));
    if (!isOnWall) return;
    const inside = ballAround(cell).filter((other) => cells[other] !== Cell.outside);
    const isCorner = inside.length > CORNER_SHARE * offsets.length - offsets.length / (2 * radius);
    if (isCorner && inside.every((other) => cells[other] === Cell.free))
      for (const other of inside) cleared[other] = Cell.outside;
  });
  // A neck that is all notch has to stay.
  return findPieces(shape, cleared).count > findPieces(shape, cells).count ? cells : cleared;
}
