import * as z from 'zod';
import { fields } from '../problem/schema-errors.ts';
import { askGradient, askObjective } from './answers.ts';
import { firstSet, flip, Refinement, type MeasuredSet, type Piece } from './mesh.ts';
import type { CustomProblem } from './problem.ts';
import { parseWith } from './settings.ts';
import { sum } from './sums.ts';

/** Halfway between the order of a wrong gradient and that of a right one. */
const PASSING_ORDER = 1.5;
const STEPS_IN_FIT = 4;
/** A change this far above the noise, predicted to within the noise, shows that J is linear. */
const CLEAR_OF_NOISE = 1000;

export interface GradientCheckOptions {
  /** How many places to test, spread over the list of cells. 8 by default. */
  readonly probes?: number;
  /** How many times to halve the step at each. 16 by default. */
  readonly halvings?: number;
  /** The relative error of the objective. Smaller remainders are ignored. 10⁻¹⁰ by default. */
  readonly noise?: number;
}

interface TaylorStep {
  /** μ(D) */
  readonly measure: number;
  /** ∫_D g dμ */
  readonly predicted: number;
  /** J(U △ D) − J(U) */
  readonly actual: number;
  /** |actual − predicted| */
  readonly remainder: number;
}

interface Probe {
  /** The slope of log remainder against log measure: Infinity if J is linear, NaN if unknown. */
  readonly order: number;
  /** Each holds the next. */
  readonly steps: readonly TaylorStep[];
}

export interface GradientCheck {
  /** `inconclusive` if no probe had enough steps, or changed J by enough, to show an order. */
  readonly verdict: 'passed' | 'failed' | 'inconclusive';
  /** The lowest of the probes' orders: about 2 for a right gradient, and 1 for a wrong one. */
  readonly order: number;
  readonly probes: readonly Probe[];
}

const optionsSchema = fields({
  probes: z.int().positive().default(8),
  halvings: z.int().min(2).default(16),
  noise: z.number().positive().lt(1).default(1e-10),
});

function withAtLeast<Cell>(
  count: number,
  problem: CustomProblem<Cell>,
  set: MeasuredSet<Cell>,
): MeasuredSet<Cell> {
  if (set.cells.length >= count) return set;
  const mesh = new Refinement(problem, set);
  set.cells.forEach((_, cell) => mesh.split(mesh.piece(cell)));
  return mesh.isEmpty ? set : withAtLeast(count, problem, mesh.apply().set);
}

/** Steps that shrink onto a cell and then into it, and a mesh that holds them all. */
function nestedSteps<Cell>(
  problem: CustomProblem<Cell>,
  set: MeasuredSet<Cell>,
  target: number,
  halvings: number,
): { set: MeasuredSet<Cell>; steps: number[][] } {
  const mesh = new Refinement(problem, set);
  // Adding and removing at once would let second-order terms cancel, and blur the order.
  let step: readonly Piece<Cell>[] = set.cells
    .map((_, offset) => (target + offset) % set.cells.length)
    .filter((cell) => set.inside[cell] === set.inside[target])
    .slice(0, Math.ceil(set.cells.length / 4))
    .map((cell) => mesh.piece(cell));
  const steps = [];
  while (step.length > 0 && steps.push(step) <= halvings) {
    const parts = step.length > 1 ? step : mesh.split(step[0]);
    step = parts.slice(0, Math.ceil(parts.length / 2));
  }
  const finer = mesh.apply();
  return { set: finer.set, steps: steps.map(finer.cellsOf) };
}

function orderOf(steps: readonly TaylorStep[], noise: number): number {
  const telling = steps.filter(({ remainder }) => remainder > noise).slice(-STEPS_IN_FIT);
  if (telling.length < 3) {
    const isMet = ({ actual, remainder }: TaylorStep): boolean =>
      remainder <= noise && Math.abs(actual) > CLEAR_OF_NOISE * noise;
    return steps.some(isMet) ? Infinity : NaN;
  }
  const logs = telling.map(({ measure }) => Math.log(measure));
  const x = logs.map((log) => log - sum(logs) / logs.length);
  const covariance = sum(telling.map(({ remainder }, k) => x[k] * Math.log(remainder)));
  return covariance / sum(x.map((value) => value ** 2));
}

async function probe<Cell>(
  problem: CustomProblem<Cell>,
  { set, steps: flips }: ReturnType<typeof nestedSteps<Cell>>,
  relativeNoise: number,
): Promise<Probe> {
  const before = await askObjective(problem, set);
  const afters = [];
  for (const cells of flips) afters.push(await askObjective(problem, flip(set, cells)));
  const noise = relativeNoise * (Math.max(...[before, ...afters].map(Math.abs)) || 1);
  const { density } = await askGradient(problem, set, noise / 2);
  const steps = afters.map((after, k) => {
    const measure = sum(flips[k].map((cell) => set.measures[cell]));
    const predicted = sum(flips[k].map((cell) => density[cell] * set.measures[cell]));
    const actual = after - before;
    return { measure, predicted, actual, remainder: Math.abs(actual - predicted) };
  });
  return { order: orderOf(steps, noise), steps };
}

/** A Taylor test at the problem's start: J(U △ D) − J(U) − ∫_D g dμ must fall as μ(D)². */
export async function checkGradient<Cell>(
  problem: CustomProblem<Cell>,
  options: GradientCheckOptions = {},
): Promise<GradientCheck> {
  const { probes: wanted, halvings, noise } = parseWith(optionsSchema, options);
  const set = withAtLeast(wanted, problem, firstSet(problem));
  const count = Math.min(wanted, set.cells.length);
  const probes = [];
  for (let k = 0; k < count; k++) {
    const target = Math.floor(((k + 0.5) * set.cells.length) / count);
    probes.push(await probe(problem, nestedSteps(problem, set, target, halvings), noise));
  }
  const orders = probes.map(({ order }) => order).filter((order) => !Number.isNaN(order));
  if (orders.length === 0) return { verdict: 'inconclusive', order: NaN, probes };
  const order = Math.min(...orders);
  return { verdict: order >= PASSING_ORDER ? 'passed' : 'failed', order, probes };
}
