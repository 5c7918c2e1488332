import { TERMS } from './dormand-prince.ts';

/** The index of the last of the rising `values` that is at most `value`, or 0. */
function lastAtMost(values: readonly number[], value: number): number {
  let [low, high] = [0, values.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (values[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** The dense output of an integration: a quartic for each component and step. */
export class Solution {
  /** The ends of the steps, rising. */
  readonly times: readonly number[];
  /** The sum of the steps' error estimates. */
  readonly error: number;
  readonly #quartics: Float64Array;
  /** Numbers for each step. */
  readonly #stride: number;
  /** Lookups come in runs, so the steps around the last are tried first. */
  #lastStep = 0;
  readonly #isBackward: boolean;

  /** Both lists are in the order of integration, and each quartic starts where its step does. */
  constructor(times: readonly number[], quartics: Float64Array, error: number) {
    this.#isBackward = times[1] < times[0];
    this.times = this.#isBackward ? times.toReversed() : times;
    this.#quartics = quartics;
    this.#stride = quartics.length / (times.length - 1);
    this.error = error;
  }

  /** Writes the first `into.length` components. */
  state(time: number, into: number[]): number[] {
    const step = this.#stepAt(time);
    for (let i = 0; i < into.length; i++) into[i] = this.#valueIn(step, time, i);
    return into;
  }

  value(time: number, component: number): number {
    return this.#valueIn(this.#stepAt(time), time, component);
  }

  /** The largest magnitude of a component at the start of a step. */
  peak(component: number): number {
    let peak = 0;
    for (let at = TERMS * component; at < this.#quartics.length; at += this.#stride) {
      peak = Math.max(peak, Math.abs(this.#quartics[at]));
    }
    return peak;
  }

  /** The times at which a component turns, rising. Two within a quarter of a step may be missed. */
  turningPoints(component: number): number[] {
    const { times } = this;
    const points: number[] = [];
    const rises = (time: number): boolean => this.#rises(this.#stepAt(time), time, component);
    let [before, rose] = [times[0], rises(times[0])];
    for (let step = 0; step + 1 < times.length; step++) {
      for (let quarter = 1; quarter <= 4; quarter++) {
        const time = times[step] + (quarter / 4) * (times[step + 1] - times[step]);
        if (this.#rises(step, time, component) !== rose) {
          let after = time;
          for (let halving = 0; halving < 40; halving++) {
            const middle = (before + after) / 2;
            if (rises(middle) === rose) before = middle;
            else after = middle;
          }
          points.push(after);
          rose = !rose;
        }
        before = time;
      }
    }
    return points;
  }

  #stepAt(time: number): number {
    const { times } = this;
    const end = Math.min(this.#lastStep + 2, times.length - 1);
    for (let step = Math.max(this.#lastStep - 1, 0); step < end; step++) {
      if (times[step] <= time && time < times[step + 1]) return (this.#lastStep = step);
    }
    return (this.#lastStep = Math.min(lastAtMost(times, time), times.length - 2));
  }

  #offset(step: number, component: number): number {
    const taken = this.#isBackward ? this.times.length - 2 - step : step;
    return taken * this.#stride + TERMS * component;
  }

  #fraction(step: number, time: number): number {
    const { times } = this;
    const elapsed = this.#isBackward ? times[step + 1] - time : time - times[step];
    return elapsed / (times[step + 1] - times[step]);
  }

  #valueIn(step: number, time: number, component: number): number {
    const s = this.#fraction(step, time);
    const c = this.#quartics;
    const at = this.#offset(step, component);
    return c[at] + s * (c[at + 1] + s * (c[at + 2] + s * (c[at + 3] + s * c[at + 4])));
  }

  #rises(step: number, time: number, component: number): boolean {
    const s = this.#fraction(step, time);
    const c = this.#quartics;
    const at = this.#offset(step, component);
    const slope = c[at + 1] + s * (2 * c[at + 2] + s * (3 * c[at + 3] + s * 4 * c[at + 4]));
    return slope > 0 !== this.#isBackward;
  }
}
