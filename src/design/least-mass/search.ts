import type { Backend } from '../../backend/backend.ts';
import { countDomain, countKept, type PlacedDesign } from '../../grid/levels.ts';
import type { DesignSpace } from '../../grid/model.ts';
import { HewnError } from '../../errors.ts';
import type { Physics } from '../../physics/physics.ts';
import type { Sized } from '../../record.ts';
import { finestRuledLevel, type RuledLevel } from '../../rules/levels.ts';
import type { Outcome } from '../../trust-region/descend.ts';
import { EPSILON } from '../brief.ts';
import { Course } from '../course.ts';
import { draftOf, type Draft } from '../draft.ts';
import type { Ledger } from '../ledger.ts';
import { sharp, type Pass } from '../passes.ts';
import { planRun, polishOf, type Plan } from '../plan.ts';
import { finishDesign } from '../finish.ts';
import { makeSound } from '../repair.ts';
import { countSolid } from '../volume.ts';
import { MOST_RATIO, type Sample } from './sizing.ts';

/** A finished design on the finest level. */
export interface Candidate extends Sample {
  readonly design: Uint8Array;
}

const SHARP_TOLERANCE = 3e-4;
/** A cell carries nothing if its slope is below this share of the mean. */
const IDLE = 1e-3;
/** A design that bears its own weight is not filled up to a volume that it did not want. */
const LEEWAY = 1.03;

/** The lighter of two that meet the limits, or else the one that comes closer. */
function better(a: Candidate | undefined, b: Candidate): Candidate {
  if (!a) return b;
  const bothMeet = Math.max(a.ratio, b.ratio) <= MOST_RATIO;
  return (bothMeet ? b.volume < a.volume : b.ratio < a.ratio) ? b : a;
}

/** What the ways to least mass share: a course whose volume can change, and the best design yet. */
export class MassSearch {
  readonly finest: RuledLevel;
  /** Volumes count the free cells of the finest level. */
  readonly freeCells: number;
  readonly ledger: Ledger;
  /** Every finished design that was appraised. */
  readonly tried: Sized[] = [];
  best?: Candidate;
  plan!: Plan;
  course!: Course;
  private readonly backend: Backend;
  private readonly space: DesignSpace;
  private readonly physics: Physics;
  private readonly initial?: PlacedDesign;
  private readonly keptCells: number;

  constructor(
    backend: Backend,
    space: DesignSpace,
    physics: Physics,
    ledger: Ledger,
    initial?: PlacedDesign,
  ) {
    this.backend = backend;
    this.space = space;
    this.physics = physics;
    this.ledger = ledger;
    this.initial = initial;
    this.finest = finestRuledLevel(space);
    this.keptCells = countKept(this.finest);
    this.freeCells = countDomain(this.finest) - this.keptCells;
  }

  /** Below this there is too little material for a structure to form. */
  get leastVolume(): number {
    return Math.min(
      2 * this.space.grid.cells.reduce((sum, count) => sum + count),
      Math.ceil(this.freeCells / 4),
    );
  }

  /** As much material as the rules allow. */
  get whole(): Draft {
    const { ruled, free, kept } = this.finest;
    const design = Uint8Array.from(
      free,
      (count, cell) => kept[cell] || (ruled?.usable[cell] ?? count),
    );
    return { design, slope: new Float32Array(design.length) };
  }

  get isMet(): boolean {
    return this.best !== undefined && this.best.ratio <= MOST_RATIO;
  }

  get polish(): Pass {
    return polishOf(this.plan);
  }

  volumeOf(design: Uint8Array): number {
    return countSolid(design) - this.keptCells;
  }

  /** Sets out anew, on levels that suit the volume. */
  start(volume: number): void {
    const { physics, ledger, keptCells, space } = this;
    const { epsilon = EPSILON } = space;
    const domainCells = this.freeCells + keptCells;
    this.release();
    this.plan = planRun(this.sized(volume), physics, this.initial);
    const brief = { physics, ledger, domainCells, keptCells, limit: volume, cellPrice: 0, epsilon };
    this.course = new Course(this.backend, brief, this.plan);
  }

  /** The ratio of a set on the present level. The set becomes the design. */
  async appraise(solid: Uint8Array): Promise<number> {
    const { stage } = this.course;
    makeSound(stage.field.level, this.physics, solid);
    stage.field.regularize(sharp(this.physics));
    await stage.restart(solid, SHARP_TOLERANCE);
    return stage.calibrate();
  }

  /** Finishes a draft at a volume, unless that is too little to join its parts. */
  finish(draft: Draft, volume: number): Uint8Array | undefined {
    const design = draft.design.slice();
    const drafted = this.volumeOf(design);
    const most = this.physics.weight ? Math.min(volume, Math.ceil(LEEWAY * drafted)) : volume;
    try {
      finishDesign(this.finest, this.sized(most), this.physics, design, draft.slope);
      return design;
    } catch (error) {
      if (error instanceof HewnError && error.code === 'input') return undefined;
      throw error;
    }
  }

  /** Finishes a draft at a volume and appraises it, for `best`. */
  async submit(draft: Draft, volume: number): Promise<Sample> {
    const design = this.finish(draft, volume);
    if (!design) return { volume, ratio: Infinity };
    const ratio = await this.appraise(design);
    const { stage, brief } = this.course;
    this.best = better(this.best, { design, volume: stage.volume, ratio });
    this.tried.push({
      volumeFraction: (stage.volume + brief.keptCells) / brief.domainCells,
      ratio,
    });
    await this.course.note();
    return { volume: stage.volume, ratio };
  }

  /** Takes from the best design the stubs that carry nothing. */
  async prune(): Promise<void> {
    if (!this.best) return;
    const { design, volume } = this.best;
    await this.appraise(design.slice());
    const { slope } = await draftOf(this.course.stage);
    const worth = slope.map(Math.abs).filter((_, cell) => design[cell] && this.finest.free[cell]);
    const mean = worth.reduce((sum, each) => sum + each, 0) / worth.length;
    const idle = worth.filter((each) => each < IDLE * mean).length;
    if (idle > 0)
      await this.submit({ design, slope: slope.map((x) => -Math.abs(x)) }, volume - idle);
  }

  /** Descends from a set on the finest level, towards a volume. */
  descendFrom(design: Uint8Array, volume: number, steps: number): Promise<Outcome> {
    this.course.brief.limit = volume;
    return this.course.descendFrom({ ...this.polish, phase: 'sizing' }, design, steps);
  }

  release(): void {
    this.course?.stage.arena.release();
  }

  private sized(volume: number): DesignSpace {
    return { ...this.space, solidLimit: this.keptCells + volume };
  }
}
