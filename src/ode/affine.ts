import { formatNumber, refuse } from '../problem/messages.ts';
import type { RateFields, SwitchingSystem } from './system.ts';

/** Not ½, at which a term that is odd about it would pass. */
const BETWEEN = 0.381966;
/** Far above rounding, also where terms cancel. */
const TOLERANCE = 1e-7;

/** Refuses f or l if at this state it is not a straight line in w. */
export function requireAffine(
  system: SwitchingSystem,
  fields: RateFields,
  y: readonly number[],
  time: number,
  typicalRates: readonly number[],
): void {
  const [off, between, on] = [0, BETWEEN, 1].map((w) => [
    ...Array.from(system.rates(y, w, time)),
    system.cost(y, w, time),
  ]);
  between.forEach((found, i) => {
    const size = Math.abs(off[i]) + Math.abs(on[i]) + typicalRates[i];
    const bend = Math.abs(found - (off[i] + BETWEEN * (on[i] - off[i])));
    if (!Number.isFinite(size) || bend <= TOLERANCE * size) return;
    refuse(
      i < y.length ? fields.one(i) : 'cost',
      `is not affine in the control at t = ${formatNumber(time)}; ` +
        'write it as (1 - w) * (its value when off) + w * (its value when on)',
    );
  });
}
