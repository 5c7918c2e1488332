import * as z from 'zod';
import { describe, requireFunctions, requireLength } from '../custom/answers.ts';
import { parseWith } from '../custom/settings.ts';
import { formatNumber, refuse } from '../problem/messages.ts';
import { fields } from '../problem/schema-errors.ts';
import type { Schedule } from './schedule.ts';

/** Beyond any time in any unit, yet its multiples do not overflow, nor its parts vanish. */
const DURATION = { least: 1e-100, most: 1e100 };

/** `y` is lent for the call: do not keep it or change it. */
type Of<Value> = (y: readonly number[], w: number, t: number) => Value;

/** Minimize ∫ l(y, w, t) dt over [0, duration], where y′ = f(y, w, t) and w(t) is 0 or 1. */
export interface SwitchingSystem {
  /** These three label the plot. */
  readonly name?: string;
  readonly stateNames?: readonly string[];
  readonly controlName?: string;
  readonly duration: number;
  /** y(0) */
  readonly initial: readonly number[];
  /** f, affine in w. It may give the same array each time. */
  readonly rates: Of<ArrayLike<number>>;
  /** l, affine in w. */
  readonly cost: Of<number>;
  /** ∂fᵢ/∂yⱼ at [i][j]. By finite differences if it is left out. */
  readonly ratesJacobian?: Of<ArrayLike<ArrayLike<number>>>;
  /** ∂l/∂yⱼ. By finite differences if it is left out. */
  readonly costGradient?: Of<ArrayLike<number>>;
  /** m(t) > 0, the density of the measure of steps. 1 by default. */
  readonly weight?: (t: number) => number;
  /** The control to start from. By default w = 0. */
  readonly start?: Schedule;
}

/** The fields that messages name. A problem file has its own for the rates. */
export interface RateFields {
  readonly all: string;
  readonly one: (state: number) => string;
}

export const scheduleSchema = fields({
  initialControl: z.literal([0, 1]),
  switchingTimes: z.array(z.number()),
});

const systemSchema = fields({
  name: z.string().optional(),
  stateNames: z.array(z.string()).optional(),
  controlName: z.string().optional(),
  duration: z.number().positive().min(DURATION.least).max(DURATION.most),
  initial: z.array(z.number()).min(1),
  rates: z.unknown(),
  cost: z.unknown(),
  ratesJacobian: z.unknown().optional(),
  costGradient: z.unknown().optional(),
  weight: z.unknown().optional(),
  start: scheduleSchema.optional(),
});

function checkStart({ start, duration }: SwitchingSystem): void {
  start?.switchingTimes.forEach((time, k, times) => {
    const earlier = times[k - 1] ?? 0;
    if (earlier < time && time < duration) return;
    const [low, high, found] = [earlier, duration, time].map(formatNumber);
    refuse(`start.switchingTimes[${k}]`, `must be above ${low} and below ${high}, not ${found}`);
  });
}

/** Checks the data, and the shape of what each function gives at the start. */
export function checkSystem(system: SwitchingSystem, rateFields: RateFields): void {
  requireFunctions(system, ['rates', 'cost'], ['ratesJacobian', 'costGradient', 'weight']);
  parseWith(systemSchema, system);
  checkStart(system);
  const { initial, stateNames } = system;
  const requireFinite = (where: string, value: unknown): void => {
    if (Number.isFinite(value)) return;
    refuse(where, `must be a finite number at the initial state, not ${describe(value)}`);
  };
  const requireEach = <T>(
    where: string,
    values: ArrayLike<T>,
    require: (where: string, value: T) => void = requireFinite,
  ): void => {
    requireLength(where, values, initial.length, 'state');
    initial.forEach((_, i) => require(`${where}[${i}]`, values[i]));
  };
  if (stateNames) requireLength('stateNames', stateNames, initial.length, 'state');
  for (const w of [0, 1]) {
    const rates = system.rates(initial, w, 0);
    requireLength(rateFields.all, rates, initial.length, 'state');
    initial.forEach((_, i) => requireFinite(rateFields.one(i), rates[i]));
    requireFinite('cost', system.cost(initial, w, 0));
    if (system.costGradient) requireEach('costGradient', system.costGradient(initial, w, 0));
    if (system.ratesJacobian) {
      requireEach('ratesJacobian', system.ratesJacobian(initial, w, 0), requireEach);
    }
  }
}
