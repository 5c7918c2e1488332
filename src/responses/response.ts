import type { LimitCheck, ShapeFindings, ShapeSurface } from '../record.ts';
import { shareUsed } from '../verdict.ts';
import type { ShapeState } from './state.ts';

/** A value, and on request its gradient density: at each of the state's surface points, its change for a cell of added material. */
export interface Reading {
  readonly value: number;
  density(): Promise<Float32Array>;
}

/** What verification found of a shape. */
export interface Verdict {
  readonly shape: ShapeFindings;
  readonly limits?: readonly LimitCheck[];
  readonly surface?: ShapeSurface;
}

/** A figure of a shape. Values are logarithms, so that all responses have one scale. */
export interface Response {
  read(state: ShapeState): Promise<Reading>;
  /**
   * For a smooth stand-in of a figure: fits it to the state, between two rounds of steps. `progress`
   * rises from 0 to 1 over the descent. A verdict is of this very shape, and knows better than the state.
   */
  adapt?(state: ShapeState, progress: number, verdict?: Verdict): Promise<void>;
}

/** A response that must not be above 0: the logarithm of a figure over its limit. */
export interface Constraint extends Response {
  /** How far below 0 to aim, so that the noise of a last step breaks nothing. */
  readonly margin: number;
  /** How far above 0 it may end. A limit has no such leeway. */
  readonly tolerance?: number;
  /** Present while it knows its own price, which the descent then takes as it is. */
  readonly penalty?: { readonly multiplier: number; readonly exponent: number };
  /** The same logarithm, of the verified figure. */
  verified(verdict: Verdict): number;
}

/** The verified logarithm of one limit's value over its bound. */
export function verifiedLimit({ limits = [] }: Verdict, path: string, name: string): number {
  const check = limits.find((each) => each.limit === path && each.case === name);
  return check ? Math.log(shareUsed(check)) : Infinity;
}

/** A response as the constraint that verification checks under this path and case. It is `scale` times that logarithm. */
export function limitOn(
  response: Response,
  margin: number,
  path: string,
  name: string,
  scale = 1,
): Constraint {
  return {
    margin,
    read: (state) => response.read(state),
    adapt: async (...args) => response.adapt?.(...args),
    verified: (verdict) => scale * verifiedLimit(verdict, path, name),
  };
}

/** Σ weight·response */
export function weightedSum(terms: readonly (readonly [weight: number, Response])[]): Response {
  return {
    async read(state) {
      const readings: Reading[] = [];
      for (const [, response] of terms) readings.push(await response.read(state));
      const density = async (): Promise<Float32Array> => {
        const sum = new Float32Array(state.surface.count);
        for (const [index, reading] of readings.entries()) {
          const part = await reading.density();
          for (let i = 0; i < sum.length; i++) sum[i] += terms[index][0] * part[i];
        }
        return sum;
      };
      return {
        value: readings.reduce((sum, { value }, index) => sum + terms[index][0] * value, 0),
        density,
      };
    },
    async adapt(state, progress, verdict) {
      for (const [, response] of terms) await response.adapt?.(state, progress, verdict);
    },
  };
}
