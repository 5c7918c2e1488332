import type { Arena } from '../backend/arena.ts';
import { coarserLevel, finestLevel, type Level } from '../grid/levels.ts';
import type { SourceControlModel } from '../grid/model.ts';
import { Tracking, type Meter } from '../physics/tracking.ts';
import type { Parameters } from '../trust-region/descend.ts';
import type { Limits, Search, Step } from '../trust-region/search.ts';
import { Control } from './control.ts';
import { measureOf, type Measure } from './measure.ts';

/** Solves are this much more accurate than they must be, so that a rejection seldom repeats them. */
const MARGIN = 8;
const MOST_STEPS = 1000;
/** A split band's parts have slopes of their own, which may undo a small step's gain. */
const MOST_RETRIES = 4;

/** Source control as the trust-region loop sees it. */
export class SourceSearch implements Search {
  readonly measure: number;
  /** Finest first. */
  readonly levels: Level[];
  readonly control: Control;
  limits: Limits;
  tracking!: Tracking;
  /** J without the volume's price, and the solid cells. */
  objective = NaN;
  volume = 0;
  instationarity = Infinity;
  /** Richardson's estimate of the L¹ error in g, from the last two levels. */
  discretisationError = Infinity;
  private readonly arena: Arena;
  private readonly model: SourceControlModel;
  private readonly meter: Meter;
  private readonly parameters: Parameters;
  private readonly cells: Measure;
  private levelArena?: Arena;
  /** The L¹ error that the solves may have left in the present gradient. */
  private accuracy = Infinity;
  private last = { radius: 0, predicted: 0, allowed: 0 };

  constructor(arena: Arena, model: SourceControlModel, parameters: Parameters, meter: Meter) {
    this.arena = arena;
    this.model = model;
    this.meter = meter;
    this.parameters = parameters;
    this.levels = [finestLevel(model)];
    // One level below the start, for the first estimate of the error.
    for (let depth = 0; depth <= model.startDepth; depth++) {
      this.levels.push(coarserLevel(this.levels[depth]));
    }
    this.cells = measureOf(model, this.levels[0]);
    this.measure = this.cells.total;
    this.control = new Control(arena, this.levels[0], this.cells.weights, model.startDepth);
    this.limits = this.limitsFrom(this.measure / 8);
  }

  async start(): Promise<void> {
    await this.enter(this.model.startDepth + 1);
    await this.enter(this.model.startDepth);
  }

  async propose(radius: number, delta: number): Promise<Step> {
    const { epsilon, omega } = this.parameters;
    const { derivativeUnit, level } = this.tracking;
    // Far from the end, the instationarity stands in for ε, and the solves can be loose.
    const allowed = (): number => delta * radius * Math.max(this.instationarity / epsilon, 1);
    for (let retries = 0; ;) {
      if (this.accuracy > allowed()) await this.differentiate(allowed() / MARGIN);
      const budget = Math.floor(radius / this.cells.unit + 1e-6);
      const step = await this.control.step(budget, (delta * radius) / derivativeUnit);
      const instationarity = (this.instationarity = step.instationarity * derivativeUnit);
      const predicted = step.change * derivativeUnit;
      if (this.accuracy > allowed() || (predicted > 0 && retries++ < MOST_RETRIES)) continue;
      this.last = { radius, predicted, allowed: allowed() };
      const measure = (step.added + step.removed) * this.cells.unit;
      const exhausted = level.depth > 0 && this.discretisationError > omega * instationarity;
      return { measure, predicted, instationarity, feasible: true, exhausted };
    }
  }

  async attempt(): Promise<number> {
    return this.last.predicted + (await this.tracking.remainder(this.control.change()));
  }

  async accept(): Promise<void> {
    this.control.accept();
    await this.differentiate(this.last.allowed / MARGIN);
  }

  async refine(): Promise<boolean> {
    const { epsilon, omega } = this.parameters;
    const { depth } = this.tracking.level;
    const settled =
      this.instationarity < (1 - omega / 3) * epsilon &&
      this.discretisationError <= omega * epsilon;
    if (depth === 0 || settled) return false;
    await this.enter(depth - 1);
    this.limits = this.limitsFrom(Math.max(2 * this.last.radius, 16 * this.cells.heaviest));
    return true;
  }

  /** Moves to the next finer level, solves there as well as f32 can, and compares the gradients. */
  async enter(depth: number): Promise<void> {
    const parent = this.levelArena && this.tracking;
    const before = parent && (await this.exactDerivatives());
    const arena = this.arena.child();
    this.tracking = new Tracking(arena, this.model, this.levels[depth], this.meter);
    await this.tracking.assemble(parent);
    this.levelArena?.release();
    this.levelArena = arena;
    this.control.limitSize(depth);
    this.accuracy = Infinity;
    if (!before) return;
    const { free } = this.levels[0];
    const after = await this.exactDerivatives();
    const gap = free.reduce(
      (sum, open, cell) => sum + open * Math.abs(after[cell] - before[cell]),
      0,
    );
    // The error is of second order, so it is a third of the gap.
    this.discretisationError = (gap * this.tracking.derivativeUnit) / 3;
  }

  async differentiate(allowed: number): Promise<void> {
    const { control, tracking } = this;
    [this.volume, this.objective] = await Promise.all([
      control.volume(),
      tracking.differentiate(control.indicator(), allowed, control.derivatives),
    ]);
    this.accuracy = allowed;
  }

  private async exactDerivatives(): Promise<Float32Array> {
    await this.differentiate(0);
    return new Float32Array(await this.arena.backend.read(this.control.derivatives));
  }

  private limitsFrom(radius: number): Limits {
    const smallestRadius = this.cells.heaviest;
    const largestRadius = Math.max(this.measure / 2, smallestRadius);
    const initialRadius = Math.min(Math.max(radius, smallestRadius), largestRadius);
    return { initialRadius, largestRadius, smallestRadius, mostSteps: MOST_STEPS };
  }
}
