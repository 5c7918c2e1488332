import { draftOf } from '../draft.ts';
import { raceStarts } from '../starts.ts';
import type { MassSearch } from './search.ts';
import { Sizing } from './sizing.ts';

const MOST_RACES = 4;
const MOST_ROUNDS = 10;
/** A race is run again for a volume that is further off than this factor. */
const SAME_STRUCTURE = 1.15;
/** A start above this ratio may have lost a member on the coarse level, and is not built on. */
const BROKEN = 1.3;
/** A change of volume up to this share is made by the slope alone, without a descent. */
const TRIM = 0.02;
/** About the share of the material that a step of the polish can add or shed. */
const CHANGE_A_STEP = 0.015;

/** Races the starts on the coarse level until their volume is about right. Gives a better one. */
async function raceVolumes(search: MassSearch, guess: number): Promise<number> {
  const sizing = new Sizing(search.leastVolume, search.freeCells);
  const race = async (volume: number, count: number): Promise<number> => {
    search.ledger.span = [0.5 - 1 / 2 ** count, 0.5 - 1 / 2 ** (count + 1)];
    search.start(volume);
    await raceStarts(search.course, search.plan);
    return search.appraise(await search.course.stage.download());
  };
  let lightestSound = Infinity;
  for (let volume = guess, count = 1; ; count++) {
    const ratio = await race(volume, count);
    if (ratio < BROKEN) lightestSound = Math.min(lightestSound, volume);
    const next = sizing.next({ volume, ratio }) ?? volume;
    // A finer level does a little better, so the last word is left to it.
    const isNear = Math.max(next / volume, volume / next) < SAME_STRUCTURE;
    if (!isNear && count < MOST_RACES) volume = next;
    else if (ratio < BROKEN || lightestSound === Infinity) return isNear ? next : volume;
    else return race(lightestSound, count + 1).then(() => lightestSound);
  }
}

/** Least mass under smooth limits: the usual run, at a volume that is corrected on the way. */
export async function sizeBySets(search: MassSearch, guess: number): Promise<void> {
  const first = await raceVolumes(search, guess);
  const { course, plan, ledger } = search;
  const [next, ...later] = plan.finish.map((pass) => ({ ...pass, leastSteps: pass.mostSteps }));
  ledger.span = [0.5, 0.9];
  course.brief.limit = first;
  await course.begin(next);
  await course.descend(later);

  const sizing = new Sizing(search.leastVolume, search.freeCells);
  let [draft, drafted] = [await draftOf(course.stage), first];
  for (let volume: number | undefined = first, round = 0; volume && round < MOST_ROUNDS; round++) {
    ledger.span = [1 - 0.1 / (round + 1), 1 - 0.1 / (round + 2)];
    if (Math.abs(Math.log(volume / drafted)) > TRIM) {
      // Shedding from a sound design does better than growing a poor one.
      const from = search.isMet && search.best ? search.best : { ...draft, volume: drafted };
      const steps = 6 + Math.ceil(Math.abs(Math.log(volume / from.volume)) / CHANGE_A_STEP);
      await search.descendFrom(from.design, volume, steps);
      [draft, drafted] = [await draftOf(course.stage), volume];
    }
    volume = sizing.next(await search.submit(draft, volume));
  }
}
