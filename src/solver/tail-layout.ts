import type { DeviceArray } from '../backend/backend.ts';
import type { Triple } from '../grid/grid.ts';

/** The kinds of `Step` in shaders/multigrid/tail.wgsl, in its order. */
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
const STEP_WORDS = 20;

/** Where a level's operator lies in the pools. */
type LevelPlaces = Partial<
  Record<'nodeCount' | 'firstCell' | 'slots' | 'springs' | 'inverseDiagonal', number>
>;

export type Step = Partial<
  Record<'b' | 'x' | 'result' | 'list' | 'ranks' | 'weight' | 'keep', number>
> & {
  readonly kind: (typeof KINDS)[number];
  readonly count: number;
  readonly level?: LevelPlaces;
  readonly coarseNodes?: Triple;
  readonly fineNodes?: Triple;
};

/** Every assembly does this, so it makes no arrays on the way. */
export function encodeSteps(steps: readonly Step[]): Uint32Array {
  const words = new Uint32Array(STEP_WORDS * steps.length);
  const floats = new Float32Array(words.buffer);
  let at = 0;
  const put = (word = 0): number => (words[at++] = word);
  for (const step of steps) {
    const { level, coarseNodes, fineNodes } = step;
    put(KINDS.indexOf(step.kind));
    put(step.count);
    put(level?.nodeCount);
    put(level?.firstCell);
    put(level?.slots);
    put(level?.springs);
    put(level?.inverseDiagonal);
    put(step.b);
    put(step.x);
    put(step.result);
    put(step.list);
    put(step.ranks);
    for (let axis = 0; axis < 3; axis++) put(coarseNodes?.[axis]);
    floats[at++] = step.weight ?? 0;
    for (let axis = 0; axis < 3; axis++) put(fineNodes?.[axis]);
    floats[at++] = step.keep ?? 0;
  }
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
