import type { Elements } from '../cut/elements.ts';
import { momentWords } from '../cut/moments.ts';

/**
 * The nine points of a square whose coordinates are 0, ½ and 1. With the weights below they integrate
 * any product of two Q1 functions exactly over an element's material.
 */
export const POINTS = Array.from({ length: 9 }, (_, q) => [(q % 3) / 2, Math.floor(q / 3) / 2, 0]);

/** Lagrange's polynomials for ξ = −1, 0 and 1, by powers. */
const LAGRANGE = [0, -0.5, 0.5, 1, 0, -1, 0, 0.5, 0.5];

/** Nine weights for each kind of element of a 2D mesh. */
export function weightsOf(moments: Elements['moments']): Float64Array {
  const words = momentWords(2);
  return new Float64Array((9 * moments.length) / words).map((_, at) => {
    const [first, x, y] = [words * Math.floor(at / 9), at % 3, Math.floor(at / 3) % 3];
    let sum = 0;
    for (let b = 0; b < 3; b++)
      for (let a = 0; a < 3; a++)
        sum += LAGRANGE[3 * x + a] * LAGRANGE[3 * y + b] * moments[first + a + 4 * b];
    return sum;
  });
}

/** A symmetric matrix of this size at each of the points, one after another. */
export function tabulate(
  size: number,
  entry: (at: readonly number[], i: number, j: number) => number,
): Float64Array {
  return new Float64Array(9 * size * size).map((_, at) =>
    entry(POINTS[Math.floor(at / size ** 2)], Math.floor(at / size) % size, at % size),
  );
}

/** Adds scale·∫ of a tabulated matrix over an element of this kind to `result`. */
export function integrate(
  table: Float64Array,
  weights: Float64Array,
  kind: number,
  scale: number,
  result: Float64Array,
): Float64Array {
  for (let q = 0, { length } = result; q < 9; q++) {
    const weight = scale * weights[9 * kind + q];
    for (let k = 0; k < length; k++) result[k] += weight * table[length * q + k];
  }
  return result;
}

/** The derivative of a corner's shape function along an axis. */
export function slopeOf(corner: number, axis: number, at: ArrayLike<number>): number {
  const across = corner & (2 - axis) ? at[1 - axis] : 1 - at[1 - axis];
  return corner & (1 + axis) ? across : -across;
}
