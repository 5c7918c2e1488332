import type { DeviceArray } from '../backend/backend.ts';
import type { Triple } from '../grid/grid.ts';

/** The kinds and the fields of `Step` in shaders/multigrid/tail.wgsl, in its order. */
const KINDS = [
  'load',
  'store',
  'forces',
  'smoothZero',
  'smooth',
  'residual',
  'restrict',
  'prolong',
  'accumulate',
  'forward',
  'backward',
] as const;
const PLACES = [
  'count',
  'nodeCount',
  'firstCell',
  'slots',
  'springs',
  'inverseDiagonal',
  'b',
  'x',
  'result',
  'list',
  'ranks',
] as const;
const STEP_WORDS = 20;

export type Step = Partial<Record<(typeof PLACES)[number] | 'weight' | 'keep', number>> & {
  readonly kind: (typeof KINDS)[number];
  readonly count: number;
  readonly coarseNodes?: Triple;
  readonly fineNodes?: Triple;
};

export function encodeSteps(steps: readonly Step[]): Uint32Array {
  const words = new Uint32Array(STEP_WORDS * steps.length);
  const floats = new Float32Array(words.buffer);
  steps.forEach((step, index) => {
    const first = STEP_WORDS * index;
    words.set([KINDS.indexOf(step.kind), ...PLACES.map((name) => step[name] ?? 0)], first);
    words.set(step.coarseNodes ?? [], first + 12);
    floats[first + 15] = step.weight ?? 0;
    words.set(step.fineNodes ?? [], first + 16);
    floats[first + 19] = step.keep ?? 0;
  });
  return words;
}

export type Pool = 'coefficients' | 'rows' | 'indices' | 'vectors';

/** A kernel may bind only eight arrays, so those of the small levels share a few pools. */
export class Layout {
  /** In words. */
  readonly sizes: Record<Pool, number> = { coefficients: 0, rows: 0, indices: 0, vectors: 0 };
  readonly copies: { source: DeviceArray; pool: Pool; first: number; words: number }[] = [];

  /** Makes room for `count` items of `each` words, which `source` is to fill. Gives the first's place. */
  reserve(pool: Pool, count: number, each: number, source?: DeviceArray): number {
    const first = this.sizes[pool];
    if (source) this.copies.push({ source, pool, first, words: count * each });
    // The CPU's kernels work on four words at a time.
    this.sizes[pool] += 4 * Math.ceil(count / 4) * each;
    return first / each;
  }
}
