import { requireAffine } from './affine.ts';
import { integrate } from './integrate.ts';
import { controlAfter, type Schedule } from './schedule.ts';
import type { Solution } from './solution.ts';
import type { RateFields, SwitchingSystem } from './system.ts';

/** Near the end a step changes J in its tenth digit, and the ratio test has to see that. */
const RELATIVE_TOLERANCE = 1e-12;
const AFFINITY_SAMPLES = 8;

/** The state under one control. */
export interface Trajectory {
  readonly schedule: Schedule;
  /** The states, then the cost so far. */
  readonly solution: Solution;
  /** A positive, typical magnitude for each of those. */
  readonly sizes: readonly number[];
  readonly objective: number;
}

/** Tolerances follow the problem's own units: the initial value, or else how far it could go. */
function initialSizes(system: SwitchingSystem): number[] {
  const { initial, duration } = system;
  const [off, on] = [0, 1].map((w) => [
    ...Array.from(system.rates(initial, w, 0)),
    system.cost(initial, w, 0),
  ]);
  const sizes = [...initial, 0].map(
    (value, i) => Math.abs(value) || duration * Math.max(Math.abs(off[i]), Math.abs(on[i])),
  );
  const fallback = Math.max(...sizes.slice(0, -1)) || 1;
  return sizes.map((size) => size || fallback);
}

/** Checks affinity at the initial state, which needs no integration. */
export function requireAffineAtStart(system: SwitchingSystem, fields: RateFields): void {
  const rates = initialSizes(system).map((size) => size / system.duration);
  requireAffine(system, fields, system.initial, 0, rates);
}

/** y′ = f(y, w, t) and J′ = l(y, w, t). */
export function solveState(
  system: SwitchingSystem,
  fields: RateFields,
  schedule: Schedule,
): Trajectory {
  const { initial, duration } = system;
  const count = initial.length;
  const floors = initialSizes(system);
  const y = [...initial];
  const solution = integrate({
    subject: 'the state or its cost',
    where: fields.all,
    initial: [...initial, 0],
    stops: [0, ...schedule.switchingTimes, duration],
    derivativeOn: (leg) => {
      const w = controlAfter(schedule, leg);
      return (time, extended, slope) => {
        for (let i = 0; i < count; i++) y[i] = extended[i];
        const rates = system.rates(y, w, time);
        for (let i = 0; i < count; i++) slope[i] = rates[i];
        slope[count] = system.cost(y, w, time);
      };
    },
    sizeOf: (error, at) =>
      error.reduce((most, e, i) => Math.max(most, Math.abs(e) / (floors[i] + Math.abs(at[i]))), 0),
    tolerance: () => RELATIVE_TOLERANCE,
  });

  const sizes = floors.map((floor, i) => Math.max(floor, solution.peak(i)));
  const typicalRates = sizes.map((size) => size / duration);
  // A term such as y·w² hides wherever y is 0.
  for (let sample = 0.5; sample < AFFINITY_SAMPLES; sample++) {
    const time = (sample / AFFINITY_SAMPLES) * duration;
    requireAffine(system, fields, solution.state(time, y), time, typicalRates);
  }
  return { schedule, solution, sizes, objective: solution.value(duration, count) };
}
