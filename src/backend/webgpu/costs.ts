import { WORKGROUP, type Variant } from '../backend.ts';
import type { KernelArguments, KernelName } from '../kernels.ts';
import { TEAM } from './shader-source.ts';

// Cost is counted in steps: one access to an array, or about sixteen operations. A slow integrated
// GPU is taken to make 10⁹ steps a second.

/** About a quarter of a second there, where a watchdog resets the device after two. */
export const SUBMISSION_STEPS = 2 ** 28;

/** Fewer threads leave a GPU waiting for its memory, and take as long as this many. */
export const LEAST_THREADS = 1024;

type Cost<Name extends KernelName> = (
  args: KernelArguments[Name],
  variant: Variant,
  threads: number,
) => number;

/** What a kernel does for one cell or node, with a look at its corners, stays below this. */
const PLAIN = 24;

const product = ({ dimension, components, uniform }: Variant): number =>
  2 ** dimension * (2 + components * (uniform ? 2 : 6));
const rowSums = (variant: Variant): number =>
  product(variant) * (variant.uniform ? 1 : 2 ** variant.dimension * variant.components);
const stencil = (_: unknown, { dimension }: Variant): number => PLAIN + 3 * 3 ** dimension;

/** The kernels that are not plain. */
const COSTS: { [Name in KernelName]?: Cost<Name> } = {
  'body/load': stencil,
  'cut/dense': (_, __, threads) => threads,
  'cut/energy': (_, variant) => PLAIN + product(variant),
  // A few elements have springs too, which cost several products.
  'cut/forces': (_, variant) => 2 * product(variant),
  'cut/mass-forces': (_, variant) => product(variant),
  'cut/row-sums': (_, variant) => rowSums(variant),
  'cut/stress-forces': (_, variant) => product(variant),
  'cut/tail': ({ stepCount, visits }, variant) =>
    2 * product(variant) * (stepCount + visits / TEAM),
  'cut/transfer': stencil,
  'cut/weighted-forces': (_, variant) => product(variant),
  'design/bisect': ({ count }) => WORKGROUP + count / WORKGROUP,
  'design/blur': ({ reach }) => PLAIN + 3 * reach,
  'design/find-multiplier': ({ count, halvings }) =>
    halvings * (WORKGROUP + (5 * count) / WORKGROUP),
  'element/energy': (_, variant) => PLAIN + product(variant),
  'element/forces': (_, variant) => product(variant),
  'element/row-sums': (_, variant) => rowSums(variant),
  'film/energy': stencil,
  'film/springs': stencil,
  // A leaf's anchor sums it while the threads beside it wait.
  'leaves/gather': () => 2 * WORKGROUP,
  'multigrid/assemble-dense': ({ cellCount }, variant) => PLAIN * cellCount + 8 * product(variant),
  'multigrid/assemble-moments': (_, { dimension }) => 2 ** dimension * 2 * PLAIN,
  'multigrid/factor': ({ size }) => 3 * size ** 2 * Math.ceil(size / TEAM),
  'multigrid/restrict': stencil,
  'multigrid/tail': ({ stepCount, visits }, variant) =>
    product(variant) * (stepCount + visits / TEAM),
  'primitives/dot': ({ count }, _, threads) => WORKGROUP + (2 * count) / threads,
  'primitives/scan-runs': ({ run }) => WORKGROUP + 3 * run,
  'primitives/scan-totals': ({ run }) => WORKGROUP + run,
  'primitives/sum': ({ count }, _, threads) => WORKGROUP + count / threads,
  'selection/bracket': ({ count }) => 4 * (256 + (4 * count) / WORKGROUP),
  'selection/histogram': ({ count }, _, threads) => PLAIN + (4 * count) / threads,
  'selection/narrow': () => PLAIN + WORKGROUP,
  'source/load': ({ span }, { dimension }) => PLAIN + 2 * (2 * span) ** dimension,
  'source/mass': (_, { dimension }) => PLAIN + 3 * 4 ** dimension,
  'springs/assemble-dense': (_, { dimension }) => PLAIN * 3 ** dimension,
  'springs/product': (_, { dimension }) => PLAIN + 8 * 3 ** dimension,
  'springs/rigid': ({ count }, { dimension }) =>
    4 * WORKGROUP + Math.ceil(count / WORKGROUP) * (PLAIN + 3 * 3 ** dimension),
  'springs/stretch': stencil,
  'state/guess': stencil,
};

/** The estimated steps of one of a kernel's threads. */
export function stepsOfThread<Name extends KernelName>(
  kernel: Name,
  args: KernelArguments[Name],
  variant: Variant,
  threads: number,
): number {
  return COSTS[kernel]?.(args, variant, threads) ?? PLAIN;
}
