import type { Arena } from '../backend/arena.ts';
import { strideOf, type Backend, type DeviceArray } from '../backend/backend.ts';
import type { KernelArguments } from '../backend/kernels.ts';
import { momentWords } from '../cut/moments.ts';
import type { Device } from '../solver/cycle.ts';
import type { Stiffness } from './stiffness.ts';

/** The kinds of `Step` in shaders/cut/tail.wgsl, in its order. */
const KINDS = [
  'load',
  'store',
  'cut/forces',
  'multigrid/smooth-zero',
  'cut/smooth',
  'cut/residual',
  'cut/transfer',
  'multigrid/accumulate',
  'cut/dense',
];
const STEP_WORDS = 15;

type Pool = 'elements' | 'coefficients' | 'vectors';
type Arguments = Partial<Record<string, DeviceArray | number>>;

/** The places in `Step`, in its order: the pool, the words that it counts in, and the arguments that it takes. */
function placesOf({ variant }: Stiffness): [pool: Pool, each: number, ...names: string[]][] {
  const vectors = ['springs', 'slots', 'inverseDiagonal', 'matrix', 'b', 'x'];
  return [
    ['elements', 2 ** variant.dimension + 2, 'elements'],
    ['elements', 1, 'slotStarts', 'starts'],
    ['elements', 1, 'slotList', 'entries'],
    ['coefficients', momentWords(variant.dimension), 'coefficients'],
    ...vectors.map((name): [Pool, number, string] => ['vectors', strideOf(variant), name]),
    ['vectors', strideOf(variant), 'result', 'sum'],
  ];
}

/**
 * The small levels of a cut mesh's cycle. On them a dispatch would cost more than its work, so their
 * kernels are recorded once, and one kernel then does them all. It may bind only eight arrays, so it
 * works on copies of theirs in three pools.
 */
export class CutTail {
  private readonly backend: Backend;
  private readonly top: Stiffness;
  private readonly args: KernelArguments['cut/tail'];

  /** `cycle` makes the calls that take the top level's right-hand side to its correction. */
  constructor(arena: Arena, top: Stiffness, cycle: (recorder: Device) => void) {
    const { backend } = arena;
    const { rhs, correction } = top.storage;
    const calls: [kind: string, count: number, args: Arguments][] = [];
    calls.push(['load', top.counts.nodes, { result: rhs }]);
    cycle({
      run: (kernel, threads, args) => void calls.push([kernel, threads, args as Arguments]),
      copy: (x, sum) =>
        void calls.push([
          'multigrid/accumulate',
          x.words / strideOf(top.variant),
          { x, sum, weight: 1 },
        ]),
    });
    calls.push(['store', top.counts.nodes, { x: correction }]);

    const sizes = { elements: 0, coefficients: 0, vectors: 0 };
    const placed = new Map<DeviceArray, { pool: Pool; first: number }>();
    const place = (array: DeviceArray, pool: Pool, each: number): number => {
      // The CPU's kernels work on four words at a time.
      const first = placed.get(array)?.first ?? 4 * each * Math.ceil(sizes[pool] / (4 * each));
      placed.set(array, { pool, first });
      sizes[pool] = Math.max(sizes[pool], first + array.words);
      return first / each;
    };
    const words = new Uint32Array(STEP_WORDS * calls.length);
    const [floats, places] = [new Float32Array(words.buffer), placesOf(top)];
    calls.forEach(([kind, count, args], step) => {
      let at = STEP_WORDS * step;
      words[at++] = KINDS.indexOf(kind);
      words[at++] = count;
      for (const [pool, each, name, other] of places) {
        const array = (args[name] ?? args[other]) as DeviceArray | undefined;
        words[at++] = array ? place(array, pool, each) : 0;
      }
      floats[at++] = Number(args.weight ?? args.scale ?? 0);
      floats[at] = Number(args.keep ?? 0);
    });

    // A binding must hold one item, even if no step reads any.
    const [elements, coefficients, vectors] = Object.values(sizes).map((size) =>
      arena.allocate(Math.max(size, 64)),
    );
    const pools = { elements, coefficients, vectors };
    for (const [array, { pool, first }] of placed)
      backend.copy(array, pools[pool], first, array.words);
    const visits = calls.reduce((sum, [, count]) => sum + count, 0);
    const program = { steps: arena.upload(words), stepCount: calls.length, visits };
    this.args = { ...pools, ...program, ...top.terms.moduli, rhs, correction };
    this.backend = backend;
    this.top = top;
  }

  cycle(): void {
    this.backend.run('cut/tail', 1, this.args, this.top.variant);
  }
}
