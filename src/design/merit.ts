import type { Exchange } from './steps.ts';

export const LOOSEST_TOLERANCE = 3e-2;
/** The share of a step's predicted change that the solver's error in F may reach. */
const ERROR_SHARE = 0.05;

/** How a step is judged: by the merit F + price·(excess volume). */
export interface Terms {
  /** What the step gains by shedding. */
  readonly credit: number;
  /** The merit's change, to first order. */
  readonly predicted: number;
  /** Of the solves that tell the actual change. */
  readonly tolerance: number;
}

/** The terms for a step from a design of `volume`. */
export function termsOf(exchange: Exchange, volume: number, limit: number): Terms {
  const { removed, added, change, dearestRemoved } = exchange;
  // At this price, shedding is worth what it costs.
  const price =
    2 * Math.max(Number.isFinite(dearestRemoved) ? dearestRemoved : 0, 0.5 / (volume || 1));
  const credit = price * Math.max(Math.min(removed - added, volume - limit), 0);
  const predicted = change - credit;
  // The error in F is the square of the solver's, so large steps get by with loose solves.
  const tolerance = Math.min(Math.sqrt(ERROR_SHARE * Math.abs(predicted)), LOOSEST_TOLERANCE);
  return { credit, predicted, tolerance };
}
