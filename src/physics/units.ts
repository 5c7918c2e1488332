import type { Level } from '../grid/levels.ts';
import type { DesignSpace, NodalVector } from '../grid/model.ts';

// The device works with a unit modulus, cell and load, so that f32 neither overflows nor flushes.

/** The factor between the matrix of a finest cell and that of a unit cell of unit modulus. */
export function cellStiffness(
  { grid: { cellSize, cells }, thickness = 1 }: Pick<DesignSpace, 'grid' | 'thickness'>,
  modulus: number,
): number {
  return modulus * thickness * cellSize ** (cells.length - 2);
}

/** The stiffness of a solid cell on a level, over that of a finest one. */
export function solidStiffness({ grid, depth }: Level): number {
  return 2 ** (depth * (grid.cells.length - 2));
}

export function sizeOf({ values }: NodalVector): number {
  return values.reduce((sum, value) => sum + Math.abs(value), 0);
}
