import { sum } from '../custom/sums.ts';
import { HewnError } from '../errors.ts';
import { formatCount, formatNumber, refuse } from '../problem/messages.ts';
import { DormandPrince, TERMS, type Derivative } from './dormand-prince.ts';
import { Solution } from './solution.ts';

/** Keeps a quiet stretch from growing the step until it jumps over what follows. */
const FEWEST_STEPS = 128;
const MOST_STEPS = 500_000;
/** As a share of the whole span. */
const SHORTEST_STEP = 8 * Number.EPSILON;

export interface Integration {
  /** Begins a message about a failure, as in "the state". */
  readonly subject: string;
  /** The field that is at fault if the solution is not finite. */
  readonly where: string;
  readonly initial: readonly number[];
  /** The start, each time at which the derivative jumps, and the end. They may run backward. */
  readonly stops: readonly number[];
  /** The derivative between stop `leg` and the next. */
  readonly derivativeOn: (leg: number) => Derivative;
  readonly sizeOf: (error: readonly number[], y: readonly number[]) => number;
  /** The size of error that a step of this length may have. */
  readonly tolerance: (length: number, y: readonly number[]) => number;
}

function doubled(values: Float64Array): Float64Array {
  const larger = new Float64Array(2 * values.length);
  larger.set(values);
  return larger;
}

/** Integrates with adaptive steps, none of which crosses a stop. */
export function integrate(integration: Integration): Solution {
  const { subject, where, initial, stops, derivativeOn, sizeOf, tolerance } = integration;
  const span = Math.abs(stops[stops.length - 1] - stops[0]);
  const method = new DormandPrince(initial);
  const times = [stops[0]];
  const stride = TERMS * initial.length;
  let quartics: Float64Array = new Float64Array(stride * (FEWEST_STEPS + 2 * stops.length));
  let [time, length, error] = [stops[0], span / FEWEST_STEPS, 0];

  for (let leg = 0; leg + 1 < stops.length; leg++) {
    const [derivative, end] = [derivativeOn(leg), stops[leg + 1]];
    method.restart(derivative, time);
    while (time !== end) {
      const isCut = length >= Math.abs(end - time);
      const reached = isCut ? end : time + Math.sign(end - time) * length;
      const h = reached - time;
      method.attempt(derivative, time, h);
      const size = Number.isFinite(sum(method.next)) ? sizeOf(method.error, method.next) : NaN;
      const excess = size / tolerance(Math.abs(h), method.next);
      if (excess <= 1) {
        if (stride * times.length > quartics.length) quartics = doubled(quartics);
        method.accept(h, quartics, stride * (times.length - 1));
        times.push((time = reached));
        error += size;
        // A step that a stop cut short says little about the next.
        if (isCut) continue;
      }
      const factor = Number.isNaN(excess) ? 0 : 0.9 * excess ** -0.2;
      length = Math.min(Math.abs(h) * Math.max(0.2, Math.min(factor, 5)), span / FEWEST_STEPS);
      if (length < SHORTEST_STEP * span) {
        refuse(where, `${subject} blows up, or is not a number, at t = ${formatNumber(time)}`);
      }
      if (times.length > MOST_STEPS + stops.length) {
        const reach = `${formatCount(MOST_STEPS)} steps to reach t = ${formatNumber(time)}`;
        const cause = `${subject} took ${reach}; the equations are too stiff, or not smooth`;
        throw new HewnError('solver', `${where}: ${cause}`);
      }
    }
  }
  return new Solution(times, quartics.subarray(0, stride * (times.length - 1)), error);
}
