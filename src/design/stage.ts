import type { Arena } from '../backend/arena.ts';
import type { DeviceArray } from '../backend/backend.ts';
import { HewnError } from '../errors.ts';
import type { Level } from '../grid/levels.ts';
import type { Step } from '../trust-region/search.ts';
import type { Brief } from './brief.ts';
import {
  FilteredDesign,
  type Evaluated,
  type Prepared,
  type Regularization,
} from './filtered-design.ts';
import { LOOSEST_TOLERANCE, termsOf } from './merit.ts';
import { RelaxedStep, swings } from './relaxed-step.ts';
import { RuledSteps } from './ruled-steps.ts';
import { Steps } from './steps.ts';

/** The design on trial. */
interface Candidate {
  readonly prepared: Prepared;
  readonly volume: number;
  readonly tolerance: number;
}

const START_TOLERANCE = 1e-2;
/** A trial that surely costs this many times more is not solved to the end. */
const HOPELESS = 3;

/** Lets pass every error but that of a solve which did not converge. */
function unlessUnsolvable(error: unknown): undefined {
  if (error instanceof HewnError && error.code === 'solver') return undefined;
  throw error;
}

/** A design on one level, and the moves that change it. */
export class Stage {
  readonly arena: Arena;
  readonly field: FilteredDesign;
  /** Free material in the design. */
  volume = 0;
  current!: Evaluated;
  private readonly brief: Brief;
  private readonly steps: Steps;
  private readonly relaxed: RelaxedStep;
  private readonly ruled?: RuledSteps;
  private pending!: Candidate & { credit: number; evaluated?: Evaluated };

  constructor(arena: Arena, level: Level, brief: Brief, settings: Regularization) {
    const field = new FilteredDesign(arena, level, brief.physics, settings);
    const arrays = { measures: field.free, keys: field.scratch[0], scratch: field.scratch[1] };
    this.arena = arena;
    this.brief = brief;
    this.field = field;
    this.steps = new Steps(arena, field.analysis.system.primitives, field.count, arrays);
    const { ruled } = field.level;
    const damped = swings(brief.physics);
    this.relaxed = new RelaxedStep(arena, field, damped);
    this.ruled = ruled && new RuledSteps(arena, field, ruled, this.steps, damped);
  }

  /** Whether the volume bound is met, as nearly as this level's cells allow. */
  get feasible(): boolean {
    return this.volume - this.brief.limit < this.field.capacity;
  }

  /** The arrays that carry over from one move to the next. */
  get lasting(): DeviceArray[] {
    const { moves } = this.relaxed;
    return [...this.field.lasting, ...(moves ? [moves] : [])];
  }

  /** Like `restart`, for a design that has nothing to do with the last. */
  reset(design: Float32Array): Promise<void> {
    for (const state of this.field.analysis.states) state.forget();
    return this.restart(this.ruled?.start(design) ?? design);
  }

  /** Solves for the design as it is, after a change of level. */
  async reevaluate(): Promise<void> {
    this.arena.backend.copy(this.field.design, this.field.trial);
    await this.adopt(this.volume);
  }

  /** Makes a set, or grey densities, the design. */
  restart(design: Uint8Array | Float32Array, tolerance = START_TOLERANCE): Promise<void> {
    this.arena.backend.write(this.field.trial, new Float32Array(design));
    return this.adopt(this.volumeOf(design), tolerance);
  }

  /** Like `restart`, without a solve. */
  assume(solid: Uint8Array | Float32Array): void {
    this.arena.backend.write(this.field.design, new Float32Array(solid));
    this.volume = this.volumeOf(solid);
  }

  /** One optimality-criteria step on grey densities. */
  async relax(move: number): Promise<void> {
    const { limit, cellPrice, physics } = this.brief;
    if (this.ruled) {
      const densities = await this.ruled.relax(move, this.current.volumeRate, limit);
      return this.restart(densities, LOOSEST_TOLERANCE);
    }
    if (cellPrice) this.relaxed.priced(this.current.volumeRate, move);
    else this.relaxed.bounded(limit, move);
    // Under its own weight a design may not want all that the bound allows.
    const volume =
      cellPrice || physics.selfWeightRatio !== undefined ? await this.relaxed.volume() : limit;
    await this.adopt(volume, LOOSEST_TOLERANCE);
  }

  /** The set of at most `volume` where the filtered design is densest. It is not yet adopted. */
  rounded(volume: number): Promise<Uint8Array> {
    const { field } = this;
    field.smooth(field.design);
    if (this.ruled) return this.ruled.densest(Math.round(volume));
    this.steps.densest(field.density, Math.round(volume), field.trial);
    return this.download('trial');
  }

  /** The cells that hold any material, kept or chosen. */
  async download(which: 'design' | 'trial' = 'design'): Promise<Uint8Array> {
    const { free, kept } = this.field.level;
    const values = await this.read(which);
    const solid = new Uint8Array(free.length);
    for (let cell = 0; cell < solid.length; cell++)
      if (free[cell] ? values[cell] > 0.5 : kept[cell] > 0) solid[cell] = 1;
    return solid;
  }

  async read(which: 'design' | 'trial' | 'slope' | 'density'): Promise<Float32Array> {
    return new Float32Array(await this.arena.backend.read(this.field[which]));
  }

  /** The step for a radius. Both measure shares of the domain. */
  async propose(radius: number): Promise<Step> {
    const { domainCells, limit, cellPrice } = this.brief;
    const { volume, field, ruled } = this;
    const steps = ruled ?? this.steps;
    const cells = Math.floor(radius * domainCells + 1e-6);
    const step = cellPrice
      ? steps.steepest(field, cells)
      : steps.bounded(field, cells, volume, limit);
    // Only a step that is chosen on the device has queued its trial by now.
    if (ruled) await step;
    const [exchange, prepared] = await Promise.all([step, field.prepare()]);
    const { removed, added, instationarity } = exchange;
    const { credit, predicted, tolerance } = termsOf(exchange, volume, limit);
    this.pending = { prepared, volume: volume - removed + added, credit, tolerance };
    const measure = (removed + added) / domainCells;
    return { measure, predicted, instationarity, feasible: this.feasible };
  }

  async attempt(): Promise<number> {
    const { pending, current } = this;
    const ceiling = HOPELESS * Math.exp(pending.credit) * (current.compliance ?? current.cost);
    pending.evaluated = await this.evaluate(pending, ceiling).catch(unlessUnsolvable);
    const change = (pending.evaluated?.value ?? NaN) - current.value - pending.credit;
    return Number.isFinite(change) ? change : Math.log(HOPELESS);
  }

  accept(): void {
    const { evaluated, volume } = this.pending;
    if (evaluated) this.commit(evaluated, volume);
  }

  private volumeOf(design: ArrayLike<number>): number {
    const { free } = this.field.level;
    let volume = 0;
    for (let cell = 0; cell < free.length; cell++) volume += free[cell] * design[cell];
    return volume;
  }

  private async adopt(volume: number, tolerance = START_TOLERANCE): Promise<void> {
    const { field } = this;
    const solve = async (): Promise<Evaluated> =>
      this.evaluate({ prepared: await field.prepare(), volume, tolerance });
    const again = (): Promise<Evaluated> => {
      // With the void solved for too, no piece is loose.
      field.regularize({ ...field.settings, cutoff: 0 });
      for (const state of field.analysis.states) state.forget();
      return solve();
    };
    this.commit((await solve().catch(unlessUnsolvable)) ?? (await again()), volume);
  }

  private async evaluate(
    { prepared, volume, tolerance }: Candidate,
    ceiling?: number,
  ): Promise<Evaluated> {
    const { ledger, cellPrice, keptCells } = this.brief;
    const stopping = { tolerance, ceiling, signal: ledger.signal };
    const outlay = { total: cellPrice * (volume + keptCells), marginal: cellPrice };
    const evaluated = await this.field.evaluate(prepared, stopping, outlay);
    ledger.charge(evaluated);
    return evaluated;
  }

  private commit(evaluated: Evaluated, volume: number): void {
    this.field.accept(evaluated);
    this.current = evaluated;
    this.volume = volume;
  }
}
