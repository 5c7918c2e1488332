import type { LevelSet } from '../geometry/level-set.ts';
import { measure } from '../geometry/measure.ts';
import type { Part } from '../geometry/part.ts';
import { resample } from '../geometry/resample.ts';
import type { Verdict } from '../responses/response.ts';
import { descend, type Outcome, type Trial } from '../trust-region/descend.ts';
import { FAR } from './bounds.ts';
import { Descent, unlessBroken, type Context } from './descent.ts';
import { goalOf, type Goal } from './goal.ts';
import { countAdrift, dropLoosePieces, withoutIdleMaterial } from './idle-material.ts';
import { Iterate } from './iterate.ts';
import { redistanced } from './redistance.ts';
import { pricesOf } from './schedule.ts';
import type { ShapeSpace } from './space.ts';

/** Gradients and steps are those of the discrete problem itself, and use up none of ε. */
const PARAMETERS = { sigma1: 0.05, sigma2: 0.6, omega: 0 };
/** In cells of φ. */
const RADII = { largestRadius: 0.5, smallestRadius: 0.005 };
const LEAST_INITIAL_RADIUS = 0.1;
/** A round ends before the boundary can leave the band in which φ is a distance. */
const MOST_TRAVEL = FAR - 1.2;
/** The most that one round is asked to take off a constraint. Asked for more, it would starve members. */
const REACH = 0.12;
/** A shape that has become this many times as soft has lost a member. */
const SOFTENING = 1.3;
/** In cells of φ: how far the surface of such a shape is moved outwards instead. */
const THICKENING = 0.15;
/** Of the mean stress: below what material counts as idle, at first and at most. */
const IDLE = [0.1, 0.5];

export interface RoundsContext extends Context {
  readonly part: Part;
  readonly epsilon: number;
}

/** One shape on its way to the goal, in rounds of steps. Between them φ is made a distance again. */
export class Rounds {
  readonly goal: Goal;
  readonly descent: Descent;
  space!: ShapeSpace;
  private readonly context: RoundsContext;
  /** For each constraint: what verification found, less what the descent saw. */
  private corrections: number[];
  /** Where the next round begins, if not at the last one's end. */
  private next?: Float32Array;
  private radius = RADII.largestRadius;
  private count = 0;
  private idleShare = IDLE[0];

  constructor(context: RoundsContext, space: ShapeSpace, start: LevelSet) {
    this.context = context;
    this.goal = goalOf(context.conditions, context.part.volume);
    this.descent = new Descent(context, this.goal);
    this.corrections = this.goal.constraints.map(() => 0);
    this.moveTo(space, start);
  }

  get levelSet(): LevelSet {
    return { grid: this.space.grid, values: this.next ?? this.descent.current.iterate.phi };
  }

  moveTo(space: ShapeSpace, levelSet = this.levelSet): void {
    this.space = space;
    this.next = space.project(resample(levelSet, space.grid).values);
  }

  /** Begins a round. With a verdict on the present shape, the constraints are set to agree with it. */
  async begin(progress: number, verdict?: Verdict): Promise<void> {
    const { descent, space, goal } = this;
    const prices = pricesOf(this.context.part, this.context.conditions, space.fineness);
    const lattice = space.latticeOf(this.count++);
    const begin = (phi: Float32Array): Promise<true> =>
      descent.begin(space, phi, lattice, prices, progress, verdict).then(() => true);
    const { values } = this.levelSet;
    const adrift = countAdrift(space, values);
    const bearable = this.count > 1 ? SOFTENING * descent.current.state.compliance : Infinity;
    // Making φ a distance moves the boundary a little, and a member that hangs by a thread cannot bear that.
    const isWhole =
      !verdict &&
      (await begin(this.distanceOf(values.slice())).catch(unlessBroken)) &&
      descent.current.state.compliance <= bearable &&
      descent.adrift <= adrift;
    if (!isWhole)
      await begin(verdict ? values : space.project(values.map((value) => value + THICKENING)));
    this.next = undefined;
    const { iterate, regularization } = descent.current;
    const cut = progress < 1 && withoutIdleMaterial(iterate, regularization.usage, this.idleShare);
    if (cut) {
      this.aim();
      const pruned = this.distanceOf(cut);
      const pays = (await descent.attempt(pruned)) < 0;
      descent.discard();
      if (pays) await begin(pruned);
      else this.idleShare /= 3;
    }
    this.idleShare = Math.min(1.5 * this.idleShare, IDLE[1]);
    if (verdict)
      this.corrections = goal.constraints.map(
        (each, i) => each.verified(verdict) - descent.current.readings[i + 1].value,
      );
    this.aim();
  }

  /** Takes the round's steps. */
  async descend(steps: number, report: (trial: Trial) => Promise<void>): Promise<Outcome> {
    const { descent } = this;
    let travel = 0;
    const search = {
      measure: 1,
      limits: {
        ...RADII,
        initialRadius: Math.max(this.radius, LEAST_INITIAL_RADIUS),
        mostSteps: steps,
      },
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
    return travel > MOST_TRAVEL && outcome.status === 'resolution-limit'
      ? { ...outcome, status: 'iteration-limit' }
      : outcome;
  }

  /** A shape of this space, with its free surface moved outwards to add about this share to its volume. */
  grown({ grid, values }: LevelSet, share: number): LevelSet {
    const { outline, geometry } = new Iterate(this.space, values);
    const cells = measure(outline).volume / grid.cellSize ** outline.dimension;
    const area = geometry.areas.reduce((sum, each) => sum + each, 0);
    const offset = Math.min((share * cells) / area, MOST_TRAVEL);
    const phi = this.space.project(values.map((value) => Math.min(value + offset, FAR)));
    return { grid, values: offset > RADII.largestRadius ? this.distanceOf(phi) : phi };
  }

  private aim(): void {
    const { descent, corrections } = this;
    descent.shifts = this.goal.constraints.map(({ margin, penalty }, i) =>
      penalty
        ? 0
        : Math.min(corrections[i] + margin, REACH - descent.current.readings[i + 1].value),
    );
  }

  private distanceOf(phi: Float32Array): Float32Array {
    return this.space.project(
      redistanced(new Iterate(this.space, dropLoosePieces(this.space, phi))),
    );
  }
}
