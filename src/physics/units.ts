import type { Level } from '../grid/levels.ts';
import type { NodalVector } from '../grid/model.ts';

// The device works with a unit modulus, cell and load, so that f32 neither overflows nor flushes.

/** The stiffness of a solid cell on a level, over that of a finest one. */
export function solidStiffness({ grid, depth }: Level): number {
  return 2 ** (depth * (grid.cells.length - 2));
}

export function sizeOf({ values }: NodalVector): number {
  return values.reduce((sum, value) => sum + Math.abs(value), 0);
}
