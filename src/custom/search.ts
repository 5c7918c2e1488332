import type { Limits, Search, Step } from '../trust-region/search.ts';
import { errorOf, Iterate } from './iterate.ts';
import { flip, Refinement, SMALLEST_SHARE } from './mesh.ts';
import type { CustomProblem } from './problem.ts';
import type { Settings } from './settings.ts';
import { selectStep, type Selection } from './step.ts';
import { integral, sum } from './sums.ts';

/** A user's problem as the trust-region loop sees it. */
export class CustomSearch<Cell> implements Search {
  readonly measure: number;
  readonly limits: Limits;
  current: Iterate<Cell>;
  /** These are of the set that the last step was proposed for. */
  instationarity = Infinity;
  gradientError = Infinity;
  /** Of the current set, on the mesh of the last attempt. */
  objective = NaN;

  readonly #problem: CustomProblem<Cell>;
  readonly #maxCells: number;
  readonly #pause: () => Promise<void>;
  #proposal?: { mesh: Refinement<Cell>; selection: Selection<Cell> };
  #attempted?: { iterate: Iterate<Cell>; objective: number };

  /** `pause` is called whenever the current set has its instationarity. It may throw. */
  constructor(
    problem: CustomProblem<Cell>,
    start: Iterate<Cell>,
    { initialRadius, maxRadius, maxSteps, maxCells }: Settings,
    pause: () => Promise<void>,
  ) {
    this.#problem = problem;
    this.#maxCells = maxCells;
    this.#pause = pause;
    this.current = start;
    this.measure = sum(start.set.measures);
    this.limits = {
      initialRadius,
      largestRadius: maxRadius,
      smallestRadius: SMALLEST_SHARE * this.measure,
      mostSteps: maxSteps,
    };
  }

  async propose(radius: number, delta: number): Promise<Step> {
    const density = await this.#densityWithin(delta * radius);
    const { set } = this.current;
    const mesh = new Refinement(this.#problem, set, this.#maxCells);
    const selection = selectStep(density, set.measures, mesh, radius, delta);
    this.#proposal = { mesh, selection };
    return {
      measure: selection.measure,
      predicted: selection.predicted,
      instationarity: this.instationarity,
      // δ·μ(Ω) = ωε/3 is the margin of the stopping test. A larger error certifies nothing.
      feasible: this.gradientError <= delta * this.measure,
    };
  }

  async attempt(): Promise<number> {
    if (!this.#proposal) throw new Error('No step has been proposed.');
    const { set, cellsOf } = this.#proposal.mesh.apply();
    this.current = this.current.on(set);
    this.objective = await this.current.objective();
    const flipped = flip(set, cellsOf(this.#proposal.selection.pieces));
    const iterate = new Iterate(this.#problem, flipped, this.current.level);
    this.#attempted = { iterate, objective: await iterate.objective() };
    return this.#attempted.objective - this.objective;
  }

  accept(): void {
    if (!this.#attempted) throw new Error('No step has been attempted.');
    ({ iterate: this.current, objective: this.objective } = this.#attempted);
  }

  /** Cells are split as steps and gradients need it, so there is no next mesh to move to. */
  refine(): Promise<boolean> {
    return Promise.resolve(false);
  }

  /** Tightens the solves and splits cells, until the L¹ error is within `accuracy` or stuck. */
  async #densityWithin(accuracy: number): Promise<Float64Array> {
    for (;;) {
      const gradient = await this.current.gradient(accuracy);
      const { density } = gradient;
      const { measures } = this.current.set;
      this.instationarity = integral(measures, (cell) => Math.max(0, -density[cell]));
      this.gradientError = errorOf(gradient);
      await this.#pause();
      const finer = this.current.sharpened(gradient, accuracy, this.#maxCells);
      if (finer === this.current) return density;
      this.current = finer;
    }
  }
}
