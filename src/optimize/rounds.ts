import type { LevelSet } from '../geometry/level-set.ts';
import type { Part } from '../geometry/part.ts';
import { resample } from '../geometry/resample.ts';
import { mirrored } from '../grid/model.ts';
import type { Verdict } from '../responses/response.ts';
import { descend, type Outcome, type Trial } from '../trust-region/descend.ts';
import { FAR } from './bounds.ts';
import { countAdrift, dropLoosePieces, fillPinholes } from './connectivity.ts';
import { Descent, unlessBroken, type Context } from './descent.ts';
import { goalOf, type Goal } from './goal.ts';
import { withoutIdleMaterial } from './idle-material.ts';
import { Iterate } from './iterate.ts';
import { redistanced } from './redistance.ts';
import { finenessOf, pricesOf, withFillets, type Stage } from './schedule.ts';
import { ShapeSpace, type Fineness } from './space.ts';

/** Gradients and steps are those of the discrete problem itself, and use up none of ε. */
const PARAMETERS = { sigma1: 0.05, sigma2: 0.6, omega: 0 };
/** In cells of φ: the least radius that a round sets out with, and its largest. A resumed one only settles the shape. */
const RADII = { begun: [0.1, 0.5], resumed: [0.04, 0.1] };
const SMALLEST_RADIUS = 0.005;
/** A round ends before the boundary can leave the band in which φ is a distance. */
const MOST_TRAVEL = FAR - 1.2;
/** The most that one round is asked to take off a volume bound, lest it starve members, and off a limit. */
const REACH = { bound: 0.12, limit: 0.4 };
/** A shape that has become this many times as soft has lost a member. */
const SOFTENING = 1.3;
/** In cells of φ. A round begins with the surface moved outwards by the least of these that keeps it whole. */
const OFFSETS = [0, 0.15, 0.4, 0.8];
/** Of the mean stress: below what material counts as idle, at first and at most. */
const IDLE = [0.1, 0.5];
/** The progress until which it is taken away. The shape needs some rounds to get over that. */
const PRUNING = 0.7;

export interface RoundsContext extends Context {
  readonly part: Part;
  readonly epsilon: number;
}

export interface Start {
  readonly levelSet: LevelSet;
  /** Axes along which it is to stay its own mirror image, beside those of the rules. */
  readonly mirrors: readonly number[];
}

/** One shape on its way to the goal, in rounds of steps. Between them φ is made a distance again. */
export class Rounds {
  readonly goal: Goal;
  readonly descent: Descent;
  space!: ShapeSpace;
  /** Whether the last round ended because the boundary had gone as far as it may. */
  isUnderWay = false;
  private readonly context: RoundsContext;
  private readonly part: Part;
  /** For each constraint: what verification found, less what the descent saw. */
  private corrections: number[];
  /** Where the next round begins, if not at the last one's end. */
  private next?: Float32Array;
  private radii = RADII.begun;
  private radius = RADII.begun[1];
  private count = 0;
  private idleShare = IDLE[0];

  constructor(context: RoundsContext, { levelSet, mirrors }: Start, fineness: Fineness) {
    this.context = context;
    this.part = withFillets(mirrored(context.part, mirrors), context.conditions);
    this.goal = goalOf(context.conditions, context.part.volume);
    this.descent = new Descent(context, this.goal);
    this.corrections = this.goal.constraints.map(() => 0);
    this.moveTo(fineness, levelSet);
  }

  get levelSet(): LevelSet {
    return { grid: this.space.grid, values: this.next ?? this.descent.current.iterate.phi };
  }

  /** Takes the shape to the grids that it needs at this stage. */
  refine(stage: Stage): void {
    const { iterate, regularization } = this.descent.current;
    const last = { ...this.space.fineness, thinShare: regularization.thinShare };
    const next = finenessOf(this.part, stage, iterate.outline, last);
    if (next.design !== last.design || next.analysis !== last.analysis)
      this.moveTo(next, this.levelSet);
  }

  /** Begins a round on a new lattice, without the material that is idle if that pays. */
  async begin(progress: number): Promise<void> {
    const { descent, space } = this;
    const prices = pricesOf(this.part, this.context.conditions, space.fineness);
    const lattice = space.latticeOf(this.count++);
    const begin = (phi: Float32Array): Promise<true> =>
      descent.begin(space, phi, lattice, prices, progress).then(() => true);
    const { values } = this.levelSet;
    const [adrift, bearable] =
      this.count > 1
        ? [descent.adrift, SOFTENING * descent.current.state.compliance]
        : [0, Infinity];
    // Making φ a distance moves the boundary a little, and a member that hangs by a thread cannot bear that.
    for (const offset of OFFSETS) {
      const phi = this.distanceOf(space.project(values.map((value) => value + offset)));
      if (offset === OFFSETS.at(-1)) await begin(phi);
      else if (countAdrift(space, phi) > adrift || !(await begin(phi).catch(unlessBroken)))
        continue;
      if (descent.current.state.compliance <= bearable) break;
    }
    this.next = undefined;
    const { iterate, regularization } = descent.current;
    const cut =
      progress < PRUNING && withoutIdleMaterial(iterate, regularization.usage, this.idleShare);
    if (cut) {
      this.aim();
      const pruned = this.distanceOf(cut);
      const pays = (await descent.attempt(pruned)) < 0;
      descent.discard();
      if (pays) await begin(pruned);
      else this.idleShare /= 3;
    }
    this.idleShare = Math.min(1.5 * this.idleShare, IDLE[1]);
    this.radii = RADII.begun;
    this.aim();
  }

  /** Begins a round just where the last one ended. With a verdict on that shape, the constraints are set to agree with it. */
  async resume(verdict?: Verdict): Promise<void> {
    const { descent, goal } = this;
    await descent.resume(verdict);
    if (verdict) {
      // The multipliers lag, so a constraint that is still broken is aimed further inside.
      this.corrections = goal.constraints.map((each, i) => {
        const found = each.verified(verdict);
        return found - descent.current.readings[i + 1].value + Math.max(found, 0) / 2;
      });
    }
    this.radii = RADII.resumed;
    this.aim();
  }

  /** Takes the round's steps. */
  async descend(steps: number, report: (trial: Trial) => Promise<void>): Promise<Outcome> {
    const { descent } = this;
    const [least, largestRadius] = this.radii;
    const initialRadius = Math.min(Math.max(this.radius, least), largestRadius);
    let travel = 0;
    const search = {
      measure: 1,
      limits: { smallestRadius: SMALLEST_RADIUS, largestRadius, initialRadius, mostSteps: steps },
      propose: (radius: number) =>
        Promise.resolve({
          ...descent.propose((this.radius = radius)),
          exhausted: travel > MOST_TRAVEL,
        }),
      attempt: () => descent.attempt(),
      accept: () => descent.accept(),
      refine: () => Promise.resolve(false),
    };
    const outcome = await descend(
      search,
      { ...PARAMETERS, epsilon: this.context.epsilon },
      (trial) => {
        travel += +trial.accepted * trial.measure;
        return report(trial);
      },
    ).finally(() => descent.discard());
    this.isUnderWay = travel > MOST_TRAVEL;
    return this.isUnderWay && outcome.status === 'resolution-limit'
      ? { ...outcome, status: 'iteration-limit' }
      : outcome;
  }

  private moveTo(fineness: Fineness, levelSet: LevelSet): void {
    const space = (this.space = new ShapeSpace(this.part, this.context.conditions, fineness));
    this.next = space.project(resample(levelSet, space.grid).values);
  }

  private aim(): void {
    const { descent, corrections } = this;
    descent.shifts = this.goal.constraints.map(({ margin, penalty, tolerance }, i) => {
      const reach = tolerance ? REACH.bound : REACH.limit;
      const { value } = descent.current.readings[i + 1];
      return penalty ? 0 : Math.min(corrections[i] + margin, reach - value);
    });
  }

  private distanceOf(phi: Float32Array): Float32Array {
    const { space } = this;
    const tidy = fillPinholes(space, dropLoosePieces(space, phi));
    return space.project(redistanced(new Iterate(space, tidy)));
  }
}
