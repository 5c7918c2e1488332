import type { Arena } from './arena.ts';
import type { Backend, DeviceArray, Variant } from './backend.ts';

/** Values that one thread handles in a reduction or a scan. */
const RUN = 64;
/** The most threads in the first stage of a reduction. Beyond it the runs grow. */
const MOST_PARTIALS = RUN ** 3;

/** Sums and prefix sums over device arrays of at most `capacity` entries. Results stay there. */
export class Primitives {
  private readonly backend: Backend;
  /** Scratch for each stage, largest first. */
  private readonly stages: DeviceArray[] = [];
  private readonly zero: DeviceArray;

  constructor(arena: Arena, capacity: number) {
    this.backend = arena.backend;
    this.zero = arena.allocate(1);
    let count = capacity;
    do {
      count = Math.ceil(count / RUN);
      this.stages.push(arena.allocate(count));
    } while (count > 1);
  }

  /** result[offset] = Σ values[0..count) */
  sum(values: DeviceArray, count: number, result: DeviceArray, offset: number, stage = 0): void {
    if (count <= 4 * RUN) {
      this.backend.run('primitives/sum', 1, { values, count, result, offset });
      return;
    }
    const threads = Math.min(Math.ceil(count / RUN), MOST_PARTIALS);
    const partials = this.stages[stage];
    this.backend.run('primitives/sum', threads, { values, count, result: partials, offset: 0 });
    this.sum(partials, threads, result, offset, stage + 1);
  }

  /** result[offset] = Σ a[i]·b[i] over `count` nodes */
  dot(
    [a, b]: readonly [DeviceArray, DeviceArray],
    count: number,
    result: DeviceArray,
    offset: number,
    variant?: Variant,
  ): void {
    const threads = Math.min(Math.ceil(count / RUN), MOST_PARTIALS);
    this.backend.run('primitives/dot', threads, { a, b, count, result: this.stages[0] }, variant);
    this.sum(this.stages[0], threads, result, offset, 1);
  }

  /** Replaces `count` integers by their exclusive prefix sum. */
  scan(values: DeviceArray, count: number, stage = 0): void {
    if (count <= 4 * RUN) {
      this.backend.run('primitives/scan-runs', 1, { values, count, run: count, starts: this.zero });
      return;
    }
    const threads = Math.ceil(count / RUN);
    const totals = this.stages[stage];
    this.backend.run('primitives/scan-totals', threads, { values, count, run: RUN, totals });
    this.scan(totals, threads, stage + 1);
    this.backend.run('primitives/scan-runs', threads, { values, count, run: RUN, starts: totals });
  }
}
