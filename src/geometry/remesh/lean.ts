import type { Direction } from '../../grid/model.ts';
import type { Triangle } from './triangle.ts';

/** A rule that no free face's normal has a component of more than `most` against a direction. */
export interface Lean extends Direction {
  readonly most: number;
  /** Below this place along the axis, the direction is the opposite one. */
  readonly parting?: number;
}

/** Twice the area that a triangle shows past the rules. */
export function leanOf(
  { x, y, z, size, a, b, c }: Triangle,
  p: Float64Array,
  leans: readonly Lean[],
): number {
  let excess = 0;
  for (const { axis, sign, most, parting } of leans) {
    const isBelow = parting !== undefined && p[a + axis] + p[b + axis] + p[c + axis] < 3 * parting;
    excess += Math.max(
      0,
      (isBelow ? sign : -sign) * (axis === 0 ? x : axis === 1 ? y : z) - most * size,
    );
  }
  return excess;
}

/** What tilting may do, in cells. */
export interface Tilting {
  readonly leans: readonly Lean[];
  /** How far a vertex may move in all. */
  readonly leeway: number;
  /** Whether a move keeps off the input geometry. */
  isClear(from: readonly number[], to: readonly number[]): boolean;
}
