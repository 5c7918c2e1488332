import type { Arena } from '../backend/arena.ts';
import type { Level } from '../grid/levels.ts';
import type { Physics } from '../physics/physics.ts';
import type { Step } from '../trust-region/search.ts';
import { tune } from '../tune.ts';
import { BoundedStep } from './bounded-step.ts';
import {
  FilteredDesign,
  type Evaluated,
  type Prepared,
  type Regularization,
} from './filtered-design.ts';
import type { Ledger } from './ledger.ts';
import { relaxedStep } from './relaxed-step.ts';

/** What stays the same from level to level. Volumes count finest cells. */
export interface Brief {
  readonly physics: Physics;
  readonly ledger: Ledger;
  readonly domainCells: number;
  readonly keptCells: number;
  /** The most free material that a design may have. */
  readonly limit: number;
}

const TOLERANCE = tune('tol', 3e-3);
const RELAXED_TOLERANCE = tune('rtol', 1e-2);
/** A trial whose value is surely this much worse is not solved to the end. */
const HOPELESS = 1;

/** A design under a volume bound on one level, and the moves that change it. */
export class Stage {
  readonly arena: Arena;
  readonly field: FilteredDesign;
  /** Free material in the design. */
  volume = 0;
  current!: Evaluated;
  private readonly brief: Brief;
  private readonly steps: BoundedStep;
  private readonly relaxedUpdate: (limit: number, move: number) => void;
  private pending!: {
    prepared: Prepared;
    volume: number;
    credit: number;
    tolerance: number;
    evaluated?: Evaluated;
  };

  constructor(arena: Arena, level: Level, brief: Brief, settings: Regularization) {
    this.arena = arena;
    this.brief = brief;
    this.field = new FilteredDesign(arena, level, brief.physics, settings);
    this.steps = new BoundedStep(arena, this.field);
    this.relaxedUpdate = relaxedStep(arena, this.field);
  }

  /** Makes the same share of every free cell the design: by default, all that the bound allows. */
  async fill(share?: number): Promise<void> {
    const { field } = this;
    const { domainCells, keptCells, limit } = this.brief;
    const freeCells = domainCells - keptCells;
    for (const state of field.analysis.states) state.forget();
    share ??= limit / Math.max(freeCells, 1);
    this.arena.backend.run('primitives/fill', field.count, { result: field.trial, value: share });
    await this.adopt(share * freeCells);
  }

  /** Solves for the design as it is, after a change of level. */
  async reevaluate(): Promise<void> {
    this.arena.backend.copy(this.field.design, this.field.trial);
    await this.adopt(this.volume);
  }

  /** Whether the volume bound is met, as nearly as this level's cells allow. */
  get feasible(): boolean {
    return this.volume - this.brief.limit < this.field.capacity;
  }

  /** One optimality-criteria step on grey densities. */
  async relax(move: number): Promise<void> {
    this.relaxedUpdate(this.brief.limit, move);
    await this.adopt(this.brief.limit, RELAXED_TOLERANCE);
  }

  /** The set of at most `limit` where the filtered design is densest. It is not yet adopted. */
  async rounded(limit: number): Promise<Uint8Array> {
    await this.steps.round(limit);
    return this.download('trial');
  }

  /** The cells that hold any material, kept or chosen. */
  async download(which: 'design' | 'trial'): Promise<Uint8Array> {
    const { free, kept } = this.field.level;
    const values = new Float32Array(await this.arena.backend.read(this.field[which]));
    return new Uint8Array(free.length).map((_, cell) =>
      free[cell] ? Number(values[cell] > 0.5) : Number(kept[cell] > 0),
    );
  }

  /** Makes a set the design. */
  async restart(solid: Uint8Array, tolerance = TOLERANCE): Promise<void> {
    const { trial, level } = this.field;
    this.arena.backend.write(trial, new Float32Array(solid));
    const volume = level.free.reduce((sum, free, cell) => sum + free * solid[cell], 0);
    await this.adopt(volume, tolerance);
  }

  /** The step for a radius. Both measure shares of the domain. */
  async propose(radius: number): Promise<Step> {
    const { domainCells, limit } = this.brief;
    const { volume, field } = this;
    const [exchange, prepared] = await Promise.all([
      this.steps.exchange(Math.floor(radius * domainCells + 1e-6), volume, limit),
      field.prepare(),
    ]);
    const { removed, added, change, dearestRemoved, instationarity } = exchange;
    // The merit is F + price·(excess volume). At this price, shedding is worth what it costs.
    const dearest = Number.isFinite(dearestRemoved) ? dearestRemoved : 0;
    const price = 2 * Math.max(dearest, 0.5 / volume);
    const credit = price * Math.max(Math.min(removed - added, volume - limit), 0);
    this.pending = {
      prepared,
      volume: volume - removed + added,
      credit,
      tolerance: Math.min(1e-2, Math.sqrt(tune('te', 0.02) * Math.abs(change - credit))),
    };
    const measure = (removed + added) / domainCells;
    return { measure, predicted: change - credit, instationarity, feasible: this.feasible };
  }

  async attempt(): Promise<number> {
    const { pending, current } = this;
    const ceiling = current.value + pending.credit + HOPELESS;
    pending.evaluated = await this.evaluate(pending.prepared, pending.tolerance, ceiling);
    return pending.evaluated.value - current.value - pending.credit;
  }

  accept(): void {
    const { evaluated, volume } = this.pending;
    if (evaluated) this.commit(evaluated, volume);
  }

  private async adopt(volume: number, tolerance = TOLERANCE): Promise<void> {
    this.commit(await this.evaluate(await this.field.prepare(), tolerance), volume);
  }

  private async evaluate(
    prepared: Prepared,
    tolerance: number,
    ceiling?: number,
  ): Promise<Evaluated> {
    const { ledger } = this.brief;
    const { signal } = ledger;
    const evaluated = await this.field.evaluate(prepared, { tolerance, ceiling, signal });
    ledger.charge(evaluated);
    return evaluated;
  }

  private commit(evaluated: Evaluated, volume: number): void {
    this.field.accept(evaluated);
    this.current = evaluated;
    this.volume = volume;
  }
}
