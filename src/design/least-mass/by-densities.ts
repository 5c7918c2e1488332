import { roundedDraftOf } from '../draft.ts';
import type { MassSearch } from './search.ts';

/** Each cell's first move limit: on the first level, and on those that inherit a design. */
const FIRST_MOVE = 0.1;
const LATER_MOVE = 0.03;
/** Until a structure has formed, the grey stress says nothing of the volume needed. */
const FORMING_STEPS = 20;
const STEPS_A_READING = 3;
/** A reading changes the volume by this power of its ratio, and by at most this logarithm. */
const GAIN = 1 / 3;
const ROUNDED_GAIN = 1 / 4;
const LARGEST_CHANGE = 0.08;
/** Twice as many are made, at full gain, if none has met the limits. */
const ROUNDS = 16;
const STEPS_A_ROUND = 4;

/** Moves the volume that the steps aim for, towards a ratio of 1. */
function follow(search: MassSearch, ratio: number, gain = GAIN): void {
  const { brief } = search.course;
  const change = Math.min(Math.max(gain * Math.log(ratio / 0.99), -LARGEST_CHANGE), LARGEST_CHANGE);
  const volume = Math.round(search.course.wanted * Math.exp(change));
  brief.limit = Math.min(Math.max(volume, search.leastVolume), search.freeCells);
}

/** Grey steps up the levels. */
async function grow(search: MassSearch): Promise<void> {
  const { course, plan } = search;
  const [passes] = plan.relaxedStarts;
  for (const pass of passes) {
    const isFirst = pass === passes[0];
    const firstReading = isFirst ? FORMING_STEPS : 2 * STEPS_A_READING;
    course.enter(pass);
    await (isFirst ? course.stage.reset(plan.startOn(pass.level)) : course.stage.reevaluate());
    for (let step = 1; step <= pass.mostSteps; step++) {
      await course.stage.relax(isFirst ? FIRST_MOVE : LATER_MOVE);
      if (step >= firstReading && step % STEPS_A_READING === 0)
        follow(search, await course.stage.calibrate());
      await course.note();
    }
  }
}

/**
 * Least mass under a limit on stress. A flipped cell changes the peak by far more than the gradient
 * says, so the design stays grey up to the finest level. There it is rounded again and again, and
 * the stress of each rounding steers the grey steps that follow.
 */
export async function sizeByDensities(search: MassSearch, guess: number): Promise<void> {
  search.ledger.span = [0, 0.6];
  search.start(guess);
  await grow(search);
  const { course, plan, ledger } = search;
  const { stage, brief } = course;
  const pass = {
    ...(plan.relaxedStarts[0].at(-1) ?? search.polish),
    phase: 'sizing',
    mostSteps: STEPS_A_ROUND,
  };
  for (let round = 1; ; round++) {
    const densities = await stage.read('design');
    const { ratio } = await search.submit(await roundedDraftOf(stage, course.wanted), brief.limit);
    if (round >= (search.isMet ? ROUNDS : 2 * ROUNDS)) return;
    follow(search, ratio, round < ROUNDS ? ROUNDED_GAIN : 1);
    const reached = (rounds: number): number => 0.6 + 0.38 * Math.min(rounds / ROUNDS, 1);
    ledger.span = [reached(round - 1), reached(round)];
    course.enter(pass);
    await stage.restart(densities);
    for (let step = 0; step < STEPS_A_ROUND; step++) {
      await stage.relax(LATER_MOVE);
      await course.note();
    }
  }
}
