import type { Boundary } from '../geometry/boundary.ts';
import type { LevelSet } from '../geometry/level-set.ts';
import type { Verdict } from '../responses/response.ts';
import type { Outcome, Trial } from '../trust-region/descend.ts';
import { unlessBroken } from './descent.ts';
import { Rounds, type RoundsContext } from './rounds.ts';
import { finenessOf, STAGES, STEPS_A_ROUND, type Stage } from './schedule.ts';
import { ShapeSpace, type Fineness } from './space.ts';

/** Where a trial step stands in the whole descent. */
export interface Position {
  readonly phase: string;
  readonly stage: number;
  readonly fraction: number;
  readonly rounds: Rounds;
}

export interface DriverContext<Verified extends Verdict> extends RoundsContext {
  report(position: Position, trial: Trial): Promise<void>;
  /** Makes and verifies the shape of a level set. Without it, the descent's own figures are trusted. */
  readonly verify?: (levelSet: LevelSet) => Promise<Verified>;
}

export interface Shaped<Verified> extends Outcome {
  readonly levelSet: LevelSet;
  readonly verified?: Verified;
}

/** With the logarithm of its worst verified figure over that one's limit. */
type Judged<Verified> = Required<Shaped<Verified>> & { readonly excess: number };

const ALL_ROUNDS = STAGES.reduce((sum, { rounds }) => sum + rounds, 0);
/** A shape that is this near to one of its limits has nothing to gain from another round. */
const CLOSE = 0.04;
/** An offset aims this far inside the limits. */
const OVERSHOOT = 0.006;
/** An offset adds at most this share of the volume, lest it go far past the limits. */
const [MOST_GROWTH, MOST_OFFSETS] = [0.25, 8];

/** The descent on the shape: a race of the starts, finer and finer stages, and verification. */
export class Driver<Verified extends Verdict> {
  /** The shape that is being worked on. */
  rounds?: Rounds;
  /** The last that verification has confirmed, or else the nearest to that. */
  best?: Judged<Verified>;
  private readonly context: DriverContext<Verified>;
  private readonly spaces = new Map<string, ShapeSpace>();

  constructor(context: DriverContext<Verified>) {
    this.context = context;
  }

  /** `like` is the boundary of one of the starts. Nothing, if none of them carries the loads. */
  async run(starts: readonly LevelSet[], like: Boundary): Promise<Shaped<Verified> | undefined> {
    const { context } = this;
    const space = this.spaceOf(finenessOf(context.part, STAGES[0], like));
    const entrants: Rounds[] = [];
    for (const [index, start] of starts.entries()) {
      const rounds = (this.rounds = new Rounds(context, space, start));
      const span = (share: number): number => (0.3 * (index + share)) / starts.length;
      if (await this.stage(rounds, 0, `shape from start ${index + 1}`, span).catch(unlessBroken))
        entrants.push(rounds);
    }
    const rounds = (this.rounds = entrants
      .sort((a, b) => a.descent.standing - b.descent.standing)
      .at(0));
    if (!rounds) return undefined;
    let outcome!: Outcome;
    for (let index = 1; index < STAGES.length; index++) {
      this.refine(rounds, STAGES[index]);
      outcome = await this.stage(
        rounds,
        index,
        'shape',
        (share) => 0.3 + (0.6 * (index - 1 + share)) / (STAGES.length - 1),
      );
    }
    return this.confirm(rounds, outcome);
  }

  private async stage(
    rounds: Rounds,
    stage: number,
    phase: string,
    span: (share: number) => number,
  ): Promise<Outcome> {
    const before = STAGES.slice(0, stage).reduce((sum, each) => sum + each.rounds, 0);
    // A stage that is too large to be refined has little new to learn.
    const isCut = rounds.space.fineness.analysis < STAGES[stage].analysis;
    for (let round = isCut ? STAGES[stage].rounds - 2 : 0; ; round++) {
      const position = { phase, stage, fraction: span(round / STAGES[stage].rounds), rounds };
      await rounds.begin((before + round) / (ALL_ROUNDS - 1));
      const outcome = await rounds.descend(STEPS_A_ROUND, (trial) =>
        this.context.report(position, trial),
      );
      if (round + 1 === STAGES[stage].rounds) return outcome;
    }
  }

  /** Verifies the shape, and takes one more round from what that finds unless it meets its constraints closely. */
  private async confirm(rounds: Rounds, outcome: Outcome): Promise<Shaped<Verified>> {
    const { verify, conditions } = this.context;
    if (!verify) return { ...outcome, levelSet: rounds.levelSet };
    const judge = async (levelSet: LevelSet, ending: Outcome): Promise<Judged<Verified>> => {
      const verified = await verify(levelSet);
      const excesses = rounds.goal.constraints.map(
        (each) => each.verified(verified) - (each.tolerance ?? 0),
      );
      const { status, instationarity } = ending;
      const judged = { status, instationarity, levelSet, verified, excess: Math.max(...excesses) };
      if (!this.best || judged.excess <= Math.max(this.best.excess, 0)) this.best = judged;
      return judged;
    };
    let last = await judge(rounds.levelSet, outcome);
    const isBounded = conditions.volumeFraction !== undefined;
    const isFar = ({ excess }: Judged<Verified>): boolean =>
      excess < -CLOSE || excess > (isBounded ? 0 : CLOSE);
    for (
      let count = 0;
      count < (isBounded ? 3 : 1) && isFar(last) && Number.isFinite(last.excess);
      count++
    ) {
      const position = {
        phase: 'verified shape',
        stage: STAGES.length - 1,
        fraction: 0.95,
        rounds,
      };
      await rounds.begin(1, last.verified);
      const ending = await rounds.descend(STEPS_A_ROUND, (trial) =>
        this.context.report(position, trial),
      );
      last = await judge(rounds.levelSet, ending);
    }
    // At an optimum material pays equally all over the surface, so an even offset is the cheapest way to the limits.
    last = this.best ?? last;
    for (
      let [count, gain] = [0, 1];
      !isBounded && last.excess > 0 && count < MOST_OFFSETS;
      count++
    ) {
      const share = Math.min((last.excess + OVERSHOOT) / gain, MOST_GROWTH);
      const next = await judge(rounds.grown(last.levelSet, share), last);
      gain = Math.max(Math.min((last.excess - next.excess) / share, 3) || 0, gain / 3);
      last = next;
    }
    return this.best ?? last;
  }

  private refine(rounds: Rounds, stage: Stage): void {
    const { iterate, regularization } = rounds.descent.current;
    const last = { ...rounds.space.fineness, thinShare: regularization.thinShare };
    const space = this.spaceOf(finenessOf(this.context.part, stage, iterate.outline, last));
    if (space !== rounds.space) rounds.moveTo(space);
  }

  private spaceOf(fineness: Fineness): ShapeSpace {
    const key = `${fineness.design} ${fineness.analysis}`;
    const space =
      this.spaces.get(key) ?? new ShapeSpace(this.context.part, this.context.conditions, fineness);
    this.spaces.set(key, space);
    return space;
  }
}
