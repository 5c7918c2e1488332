import type { Boundary } from '../geometry/boundary.ts';
import type { LevelSet } from '../geometry/level-set.ts';
import { dimensionOf } from '../grid/grid.ts';
import type { Verdict } from '../responses/response.ts';
import type { Outcome, Trial } from '../trust-region/descend.ts';
import { unlessBroken } from './descent.ts';
import { Rounds, type RoundsContext, type Start } from './rounds.ts';
import { finenessOf, SETTLING, STAGES, STEPS_A_ROUND } from './schedule.ts';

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

/** A start that is free to be lopsided must beat a symmetric one by this. */
const SYMMETRY_BONUS = 0.01;
/** A shape that is this near to one of its limits has nothing to gain from another round. */
const CLOSE = 0.06;

/** The descent on the shape: a race of the starts, finer and finer stages, and verification. */
export class Driver<Verified extends Verdict> {
  /** The shape that is being worked on. */
  rounds?: Rounds;
  /** The last that verification has confirmed, or else the nearest to that. */
  best?: Judged<Verified>;
  private readonly context: DriverContext<Verified>;

  constructor(context: DriverContext<Verified>) {
    this.context = context;
  }

  /** `like` is the boundary of one of the starts. Nothing, if none of them carries the loads. */
  async run(starts: readonly Start[], like: Boundary): Promise<Shaped<Verified> | undefined> {
    const fineness = finenessOf(this.context.part, STAGES[0], like);
    let winner: { rounds: Rounds; standing: number } | undefined;
    for (const [index, start] of starts.entries()) {
      const rounds = (this.rounds = new Rounds(this.context, start, fineness));
      const span = (share: number): number => (0.3 * (index + share)) / starts.length;
      const phase = `shape from start ${index + 1}`;
      if (!(await this.stage(rounds, 0, phase, span).then(() => true, unlessBroken))) continue;
      const standing = rounds.descent.standing - SYMMETRY_BONUS * +(start.mirrors.length > 0);
      if (!winner || standing < winner.standing) winner = { rounds, standing };
    }
    const rounds = (this.rounds = winner?.rounds);
    if (!rounds) return undefined;
    for (let index = 1; index < STAGES.length; index++) {
      rounds.refine(STAGES[index]);
      const span = (share: number): number =>
        0.3 + (0.55 * (index - 1 + share)) / (STAGES.length - 1);
      await this.stage(rounds, index, 'shape', span);
    }
    let outcome = await this.settle(rounds);
    for (let count = 1; count < SETTLING.rounds; count++) outcome = await this.settle(rounds);
    return this.confirm(rounds, outcome);
  }

  private async stage(
    rounds: Rounds,
    stage: number,
    phase: string,
    span: (share: number) => number,
  ): Promise<void> {
    const counts = STAGES.map((each) => each.rounds[dimensionOf(rounds.space.grid)]);
    const [count, { analysis, spares = 0 }] = [counts[stage], STAGES[stage]];
    const [before, all] = [counts.slice(0, stage), counts].map((some) =>
      some.reduce((a, b) => a + b, 0),
    );
    // A stage that is too large to be refined has little new to learn.
    const first = rounds.space.fineness.analysis < analysis ? count - 1 : 0;
    for (let [round, spare] = [first, spares]; round < count;) {
      const position = { phase, stage, fraction: span(round / count), rounds };
      await rounds.begin((before + round) / all);
      await rounds.descend(STEPS_A_ROUND, (trial) => this.context.report(position, trial));
      if (!rounds.isUnderWay || spare-- <= 0) round++;
    }
  }

  /** A short round that goes on from the last, so that the multipliers can follow the shape closely. */
  private async settle(rounds: Rounds, verdict?: Verdict): Promise<Outcome> {
    const [phase, fraction] = verdict ? ['verified shape', 0.95] : ['shape', 0.85];
    const position = { phase, stage: STAGES.length - 1, fraction, rounds };
    await rounds.resume(verdict);
    return rounds.descend(SETTLING.steps, (trial) => this.context.report(position, trial));
  }

  /** Verifies the shape, and goes on from what that finds until it meets its constraints. */
  private async confirm(rounds: Rounds, first: Outcome): Promise<Shaped<Verified>> {
    const { verify } = this.context;
    if (!verify) return { ...first, levelSet: rounds.levelSet };
    for (let [count, outcome] = [0, first]; ; count++) {
      const { levelSet } = rounds;
      const verified = await verify(levelSet);
      const excess = Math.max(
        ...rounds.goal.constraints.map((each) => each.verified(verified) - (each.tolerance ?? 0)),
      );
      if (!this.best || excess <= Math.max(this.best.excess, 0))
        this.best = { ...outcome, levelSet, verified, excess };
      const isDone = this.best.excess <= 0 && (count > 0 || excess > -CLOSE);
      if (isDone || count === SETTLING.mostVerified || !Number.isFinite(excess)) return this.best;
      outcome = await this.settle(rounds, verified);
    }
  }
}
