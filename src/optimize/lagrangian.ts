// The exponential method of multipliers. A constraint c ≤ 0 adds λ·(exp(ρc) − 1)/ρ to the merit, so
// its price at any shape is μ = λ·exp(ρc). Setting λ to μ, again and again, drives an active c to 0.

import { dot } from '../fem/analysis.ts';
import { addScaled } from './quasi-newton.ts';

/** λ and ρ of one constraint. */
export interface Penalty {
  readonly multiplier: number;
  readonly exponent: number;
}

/** The merit of the values (f, c₁, c₂, …). */
export function meritOf(
  [objective, ...constraints]: readonly number[],
  penalties: readonly Penalty[],
): number {
  return penalties.reduce(
    (sum, { multiplier, exponent }, i) =>
      sum + (multiplier * Math.expm1(exponent * constraints[i])) / exponent,
    objective,
  );
}

/** μ for each constraint. */
export function pricesAt(
  [, ...constraints]: readonly number[],
  penalties: readonly Penalty[],
): number[] {
  return penalties.map(
    ({ multiplier, exponent }, i) => multiplier * Math.exp(exponent * constraints[i]),
  );
}

/** v₀ + Σ μᵢ·vᵢ */
export function combine(
  [first, ...others]: readonly Float32Array[],
  prices: readonly number[],
): Float32Array {
  return others.reduce((sum, vector, i) => addScaled(sum, prices[i], vector), first.slice());
}

/** The values with their gradients, and an inverse Hessian H times each gradient. */
export interface Model {
  readonly values: readonly number[];
  readonly gradients: readonly Float32Array[];
  readonly directions: readonly Float32Array[];
  readonly penalties: readonly Penalty[];
}

/** The μ with log μ + b·μ = a, by Newton's method on its logarithm, from above. */
function solvePrice(a: number, b: number): number {
  let logarithm = b > 0 ? Math.min(a, Math.log(Math.max(a + Math.log(b), 1) / b)) : a;
  for (let step = 0; step < 8; step++) {
    const rise = b * Math.exp(logarithm);
    logarithm -= (logarithm + rise - a) / (1 + rise);
  }
  return Math.exp(logarithm);
}

/**
 * Minimizes the merit of the linearized values, plus sᵀH⁻¹s / 2τ. The step is −τ·H·(∇f + Σ μᵢ∇cᵢ), with
 * the prices μ that hold after it. τ is the most, up to `longest`, that keeps `sizeOf` it within the radius.
 */
export function modelStep(
  { values, gradients, directions, penalties }: Model,
  sizeOf: (step: Float32Array) => number,
  radius: number,
  longest: number,
): { step: Float32Array; prices: number[]; length: number } {
  const products = gradients
    .slice(1)
    .map((gradient) => directions.map((direction) => dot(gradient, direction)));
  const prices = pricesAt(values, penalties);
  let length = Math.min(longest, (16 * radius) / sizeOf(combine(directions, prices)));
  for (let trial = 0; ; trial++) {
    for (let sweep = 0; sweep < 30; sweep++) {
      products.forEach((row, i) => {
        const { multiplier, exponent } = penalties[i];
        const others = prices.reduce(
          (sum, price, j) => (j === i ? sum : sum + price * row[j + 1]),
          row[0],
        );
        prices[i] = solvePrice(
          Math.log(multiplier) + exponent * (values[i + 1] - length * others),
          exponent * length * row[i + 1],
        );
      });
    }
    const direction = combine(directions, prices);
    const excess = (length * sizeOf(direction)) / radius;
    if (!(excess > 1.05) || trial === 12) {
      const scale = -length / Math.max(excess, 1);
      return { step: direction.map((value) => scale * value), prices, length: -scale };
    }
    length /= Math.max(excess, 1.3);
  }
}
