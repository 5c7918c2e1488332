import { Arena } from '../backend/arena.ts';
import type { Backend } from '../backend/backend.ts';
import { dimensionOf } from '../grid/grid.ts';
import { descend, type Outcome, type Trial } from '../trust-region/descend.ts';
import type { Limits, Search, Step } from '../trust-region/search.ts';
import type { Brief } from './brief.ts';
import { roundedDraftOf, type Draft } from './draft.ts';
import type { Pass } from './passes.ts';
import { fractionDone, passesOf, type Plan } from './plan.ts';
import { makeSound } from './repair.ts';
import { takeSnapshot } from './snapshot.ts';
import { Stage } from './stage.ts';

/** Gradients and steps are those of the discrete problem itself, so no part of ε is kept as a margin. */
const PARAMETERS = { sigma1: 0.05, sigma2: 0.6, omega: 0 };
/** In full-size solves for each load case. The polish stops there, once it has had its least steps. */
const WORK_BUDGET = 25;
/** As a share of the material. In 3D a load has more ways round the damage of a large step. */
const SHEDDING_RADIUS = { 2: 0.1, 3: 0.2 };

/** In the value, which is a logarithm. */
export const BREAKAGE = 0.4;

/** A design on its way up the nested levels. Only the level that it is on holds device memory. */
export class Course implements Search {
  readonly measure = 1;
  stage: Stage;
  readonly brief: Brief;
  /** The best start so far, in case the run is stopped before a rival is done. */
  fallback?: { readonly pass: Pass; readonly solid: Uint8Array };
  /** Work that the budget does not count. */
  extraWork = 0;
  /** The lowest value of any design so far that was within the bound. */
  lowest = Infinity;
  private readonly backend: Backend;
  private readonly plan: Plan;
  private pass: Pass;
  private steps = 0;
  private ahead: Pass[] = [];
  private rival = Infinity;

  constructor(backend: Backend, brief: Brief, plan: Plan) {
    const [first] = passesOf(plan.starts[0]);
    this.backend = backend;
    this.brief = brief;
    this.plan = plan;
    this.pass = first;
    this.stage = new Stage(new Arena(backend), first.level, brief, first.regularization);
  }

  /** A design with much to shed may take steps in proportion to the material that it has. */
  get limits(): Limits {
    const { pass, stage, brief } = this;
    // This step and the final analysis are still to be paid for.
    const { solves, cellsSolved } = stage.current;
    const work =
      brief.ledger.totals.work - this.extraWork + (2.1 * cellsSolved) / brief.domainCells;
    if (pass.leastSteps < pass.mostSteps && work > WORK_BUDGET * solves) {
      return { ...pass, mostSteps: pass.leastSteps };
    }
    if (stage.volume < brief.limit + pass.largestRadius * brief.domainCells) return pass;
    const share = SHEDDING_RADIUS[dimensionOf(pass.level.grid)];
    const radius = Math.max((share * stage.volume) / brief.domainCells, pass.largestRadius);
    return { ...pass, initialRadius: radius, largestRadius: radius };
  }

  /** The volume to round to. Under its own weight a design may do better with less than the bound. */
  get wanted(): number {
    const { cellPrice, limit, physics } = this.brief;
    if (cellPrice) return this.stage.volume;
    return physics.selfWeightRatio !== undefined ? Math.min(this.stage.volume, limit) : limit;
  }

  /** Carries the design to the pass's level, exactly and unevaluated. A coarser level begins empty. */
  enter(pass: Pass): void {
    this.pass = pass;
    this.steps = 0;
    if (pass.level.depth > this.stage.field.level.depth) {
      this.stage.arena.release();
      this.stage = new Stage(new Arena(this.backend), pass.level, this.brief, pass.regularization);
    }
    for (const level of this.plan.levels) {
      const parent = this.stage;
      if (level.depth >= parent.field.level.depth || level.depth < pass.level.depth) continue;
      parent.field.analysis.system.multigrid.releasePacked();
      this.stage = new Stage(new Arena(this.backend), level, this.brief, pass.regularization);
      this.stage.field.inherit(parent.field);
      this.stage.volume = parent.volume;
      parent.arena.release();
    }
    this.stage.field.regularize(pass.regularization);
  }

  /** The design's filtered outline as a set in one piece. It has none of a coarser level's stairs. */
  async outline(volume = this.wanted): Promise<Uint8Array> {
    const solid = await this.stage.rounded(volume);
    makeSound(this.stage.field.level, this.brief.physics, solid);
    return solid;
  }

  /** What a run that was stopped has arrived at, carried to the finest level without a solve. */
  draftSoFar(polish: Pass): Promise<Draft> {
    if (this.fallback) {
      this.enter(this.fallback.pass);
      this.stage.assume(this.fallback.solid);
    }
    this.enter(polish);
    return roundedDraftOf(this.stage, this.wanted);
  }

  /** Whether the design is so much worse than a value before a rounding that it has lost a member. */
  isBrokenSince(value: number): boolean {
    return !this.brief.physics.branches && this.stage.current.value > value + BREAKAGE;
  }

  /** Enters a pass, and starts it from the outline or, if that breaks the design, from the set. */
  async begin(pass: Pass): Promise<void> {
    const before = this.stage.current.value;
    this.enter(pass);
    const { stage } = this;
    const set = await stage.download();
    await stage.restart(await this.outline());
    if (this.isBrokenSince(before)) {
      makeSound(pass.level, this.brief.physics, set);
      await stage.restart(set);
    }
    await this.note();
  }

  /**
   * Descends from the current design through the present pass, and then through `ahead`. It gives
   * up if its value rises above `rival` while it still has material to shed.
   */
  descend(ahead: readonly Pass[] = [], rival = Infinity): Promise<Outcome> {
    this.rival = rival;
    this.ahead = [...ahead];
    return descend(this, { ...PARAMETERS, epsilon: this.brief.epsilon }, (trial) =>
      this.note(trial),
    );
  }

  note(trial?: Trial): Promise<void> {
    const { ledger, domainCells, keptCells } = this.brief;
    const { field, current, volume } = this.stage;
    if (this.stage.feasible) this.lowest = Math.min(this.lowest, current.value);
    const position = {
      phase: this.pass.phase,
      level: this.plan.levels.indexOf(field.level),
      levels: this.plan.levels.length,
      objective: current.objective,
      volumeFraction: (volume + keptCells) / domainCells,
      fraction: fractionDone(this.plan, this.pass, ++this.steps),
      lasting: { arrays: this.stage.lasting },
      snapshot: () => takeSnapshot(this.backend, field.level, field, trial !== undefined),
    };
    return ledger.note(position, trial);
  }

  async propose(radius: number): Promise<Step> {
    const step = await this.stage.propose(radius);
    return { ...step, exhausted: !step.feasible && this.stage.current.value > this.rival };
  }

  attempt(): Promise<number> {
    return this.stage.attempt();
  }

  accept(): void {
    this.stage.accept();
  }

  async refine(): Promise<boolean> {
    const pass = this.ahead.shift();
    if (pass) await this.begin(pass);
    return pass !== undefined;
  }
}
