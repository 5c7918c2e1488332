import { hamiltonianOf } from './hamiltonian.ts';
import { integrate } from './integrate.ts';
import { controlAfter } from './schedule.ts';
import type { Trajectory } from './state.ts';
import type { RateFields, SwitchingSystem } from './system.ts';

/** Shorter steps cannot bring a step's relative error much below this. */
const ROUNDING = 16 * Number.EPSILON;

/** How J answers to the control: G, with G′ = H_w = l_w + λᵀf_w. */
export interface Sensitivity {
  /** G(t). To first order, raising w by 1 on [a, b] adds G(b) − G(a) to J. */
  readonly at: (time: number) => number;
  /** Where H_w changes sign, rising. */
  readonly turningPoints: readonly number[];
  /** An estimate of the L¹ error of H_w. */
  readonly error: number;
}

/** λ′ = −H_y from λ(t_f) = 0, backward, with G as one more component. */
export function solveCostate(
  system: SwitchingSystem,
  fields: RateFields,
  { schedule, solution: state, sizes }: Trajectory,
  accuracy: number,
): Sensitivity {
  const { initial, duration } = system;
  const count = initial.length;
  const hamiltonian = hamiltonianOf(system, sizes);
  const y = [...initial];
  // λᵢ times the size of yᵢ has the units of J, as G and the accuracy do.
  const sizeOf = (values: readonly number[]): number =>
    values.reduce((total, value, i) => total + Math.abs(value) * (i < count ? sizes[i] : 1), 0);
  const largestCost = state.peak(count);

  const solution = integrate({
    subject: 'the costate',
    where: fields.all,
    initial: sizes.map(() => 0),
    stops: [0, ...schedule.switchingTimes, duration].reverse(),
    derivativeOn: (leg) => {
      const w = controlAfter(schedule, schedule.switchingTimes.length - leg);
      return (time, costate, slope) => {
        hamiltonian.byState(state.state(time, y), costate, w, time, slope);
        for (let i = 0; i < count; i++) slope[i] = -slope[i];
        slope[count] = hamiltonian.byControl(y, costate, time);
      };
    },
    sizeOf,
    tolerance: (length, costate) =>
      Math.max((accuracy * length) / duration, ROUNDING * (largestCost + sizeOf(costate))),
  });
  return {
    at: (time) => solution.value(time, count),
    turningPoints: solution.turningPoints(count),
    error: solution.error,
  };
}
