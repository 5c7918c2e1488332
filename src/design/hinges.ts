import { cellShape, positionOf, stridesOf, type Triple } from '../grid/grid.ts';
import type { Level } from '../grid/levels.ts';

/**
 * A 2×2 patch with `cell` in it whose two solid cells meet only at a corner, or in 3D along an edge.
 * Finite elements turn freely there, and a made part breaks.
 */
export function hingeAt(shape: Triple, solid: Uint8Array, cell: number): number[] | undefined {
  const position = positionOf(shape, cell);
  const strides = stridesOf(shape);
  const stepsAlong = (axis: number): number[] =>
    [-1, 1]
      .filter((side) => position[axis] + side >= 0 && position[axis] + side < shape[axis])
      .map((side) => side * strides[axis]);
  for (let axis = 0; axis < 3; axis++) {
    for (const a of stepsAlong(axis)) {
      for (const b of stepsAlong((axis + 1) % 3)) {
        const patch = [cell, cell + a, cell + b, cell + a + b];
        const [own, beside, other, across] = patch.map((index) => solid[index]);
        if (own === across && beside === other && own !== beside) return patch;
      }
    }
  }
  return undefined;
}

/** Adds a cell to each hinge, until there is none that the domain lets it fill. */
export function fillHinges({ grid, free }: Level, solid: Uint8Array): void {
  const shape = cellShape(grid);
  for (let filled = true; filled;) {
    filled = false;
    for (let cell = 0; cell < solid.length; cell++) {
      const patch = solid[cell] ? hingeAt(shape, solid, cell) : undefined;
      const gap = patch?.find((index) => !solid[index] && free[index] > 0);
      if (gap === undefined) continue;
      solid[gap] = 1;
      filled = true;
    }
  }
}
