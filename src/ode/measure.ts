import { describe } from '../custom/answers.ts';
import { formatNumber, refuse } from '../problem/messages.ts';
import { integrate } from './integrate.ts';
import type { Interval } from './schedule.ts';
import type { SwitchingSystem } from './system.ts';

const RELATIVE_TOLERANCE = 1e-12;

/** μ([a, b]) = M(b) − M(a), with M′ = m. Parts then add up to their whole, whatever m is. */
export function measureOf({ weight, duration }: SwitchingSystem): (cell: Interval) => number {
  if (!weight) return ([from, to]) => to - from;
  const weightAt = (time: number): number => {
    const value = weight(time);
    if (Number.isFinite(value) && value > 0) return value;
    refuse(
      'weight',
      `must be finite and above 0, not ${describe(value)} at t = ${formatNumber(time)}`,
    );
  };
  const size = duration * Math.max(...[0, duration / 2, duration].map(weightAt));
  const total = integrate({
    subject: 'its integral',
    where: 'weight',
    initial: [0],
    stops: [0, duration],
    derivativeOn: () => (time, _, slope) => (slope[0] = weightAt(time)),
    sizeOf: ([error]) => Math.abs(error),
    tolerance: (_, [soFar]) => RELATIVE_TOLERANCE * (size + soFar),
  });
  return ([from, to]) => total.value(to, 0) - total.value(from, 0);
}
