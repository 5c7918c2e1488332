import type { Arena } from './arena.ts';
import { WORKGROUP, type Backend, type DeviceArray, type Variant } from './backend.ts';

/** Values that one thread handles in a reduction or a scan. */
const RUN = 64;
/** One workgroup takes up to this many values by itself, with longer runs, to save a dispatch. */
const MOST_FOR_ONE_GROUP = 4 * RUN * WORKGROUP;

/** Of the first stage over so many values. Each workgroup gives one value to the next stage. */
export function groupsFor(count: number): number {
  return count <= MOST_FOR_ONE_GROUP ? 1 : Math.ceil(count / (RUN * WORKGROUP));
}

/** Sums and prefix sums over device arrays of at most `capacity` entries. Results stay there. */
export class Primitives {
  private readonly backend: Backend;
  /** Scratch for each stage, largest first. */
  private readonly stages: DeviceArray[] = [];
  private readonly zero: DeviceArray;

  constructor(arena: Arena, capacity: number) {
    this.backend = arena.backend;
    this.zero = arena.allocate(1);
    for (let count = groupsFor(capacity); count > 1; count = groupsFor(count))
      this.stages.push(arena.allocate(count));
  }

  /** Values with the same sum, and few enough for one workgroup. They last until the next call. */
  partialSums(
    values: DeviceArray,
    count: number,
    stage = 0,
  ): { values: DeviceArray; count: number } {
    const groups = groupsFor(count);
    if (groups === 1) return { values, count };
    const result = this.stages[stage];
    this.backend.run('primitives/sum', groups * WORKGROUP, { values, count, result, offset: 0 });
    return this.partialSums(result, groups, stage + 1);
  }

  /** result[offset] = Σ values[0..count) */
  sum(all: DeviceArray, length: number, result: DeviceArray, offset: number, stage = 0): void {
    const { values, count } = this.partialSums(all, length, stage);
    this.backend.run('primitives/sum', WORKGROUP, { values, count, result, offset });
  }

  /** result[offset] = Σ a[i]·b[i] over `count` nodes */
  dot(
    [a, b]: readonly [DeviceArray, DeviceArray],
    count: number,
    result: DeviceArray,
    offset: number,
    variant?: Variant,
  ): void {
    const { backend, stages } = this;
    const groups = groupsFor(count);
    if (groups === 1)
      return backend.run('primitives/dot', WORKGROUP, { a, b, count, result, offset }, variant);
    const args = { a, b, count, result: stages[0], offset: 0 };
    backend.run('primitives/dot', groups * WORKGROUP, args, variant);
    this.sum(stages[0], groups, result, offset, 1);
  }

  /** Replaces `count` integers by their exclusive prefix sum. */
  scan(values: DeviceArray, count: number, stage = 0): void {
    const { backend } = this;
    const groups = groupsFor(count);
    const threads = groups * WORKGROUP;
    const run = Math.ceil(count / threads);
    const starts = groups > 1 ? this.stages[stage] : this.zero;
    if (groups > 1) {
      backend.run('primitives/scan-totals', threads, { values, count, run, totals: starts });
      this.scan(starts, groups, stage + 1);
    }
    backend.run('primitives/scan-runs', threads, { values, count, run, starts });
  }
}
