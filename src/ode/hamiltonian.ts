import type { SwitchingSystem } from './system.ts';

/** Balances rounding against truncation in a central difference. */
const RELATIVE_STEP = Math.cbrt(Number.EPSILON);
/** Keeps the step from vanishing where a state passes through 0. */
const LEAST_SHARE_OF_SIZE = 0.01;

/** The derivatives of H = l + λᵀf. */
export interface Hamiltonian {
  /** H_w, exact since H is affine in w. */
  byControl(y: number[], costate: readonly number[], time: number): number;
  /** Writes H_y into `into`. */
  byState(y: number[], costate: readonly number[], w: number, time: number, into: number[]): void;
}

export function hamiltonianOf(system: SwitchingSystem, sizes: readonly number[]): Hamiltonian {
  const count = system.initial.length;
  const transport = (y: number[], costate: readonly number[], w: number, time: number): number => {
    const rates = system.rates(y, w, time);
    let total = 0;
    for (let i = 0; i < count; i++) total += costate[i] * rates[i];
    return total;
  };
  /** The terms of H whose derivatives the user has not given. */
  const rest = (y: number[], costate: readonly number[], w: number, time: number): number =>
    (system.costGradient ? 0 : system.cost(y, w, time)) +
    (system.ratesJacobian ? 0 : transport(y, costate, w, time));

  return {
    byControl: (y, costate, time) =>
      system.cost(y, 1, time) -
      system.cost(y, 0, time) +
      (transport(y, costate, 1, time) - transport(y, costate, 0, time)),

    byState(y, costate, w, time, into) {
      for (let j = 0; j < count; j++) {
        const centre = y[j];
        const h = RELATIVE_STEP * Math.max(Math.abs(centre), LEAST_SHARE_OF_SIZE * sizes[j]);
        y[j] = centre + h;
        const above = rest(y, costate, w, time);
        y[j] = centre - h;
        into[j] = (above - rest(y, costate, w, time)) / (2 * h);
        y[j] = centre;
      }
      const gradient = system.costGradient?.(y, w, time);
      const jacobian = system.ratesJacobian?.(y, w, time);
      for (let j = 0; j < count; j++) {
        if (gradient) into[j] += gradient[j];
        for (let i = 0; jacobian && i < count; i++) into[j] += costate[i] * jacobian[i][j];
      }
    },
  };
}
