import { raceStarts } from '../starts.ts';
import type { MassSearch } from './search.ts';
import { Sizing } from './sizing.ts';

const MOST_RACES = 4;
const MOST_ROUNDS = 10;
/** A race is run again for a volume that is further off than this factor. */
const SAME_STRUCTURE = 1.15;
/** A change of volume up to this share is made by the slope alone, without a descent. */
const TRIM = 0.02;
/** About the share of the material that a step of the polish can add or shed. */
const CHANGE_A_STEP = 0.015;

/** Races the starts on the coarse level until their volume is about right. Gives a better one. */
async function raceVolumes(search: MassSearch, guess: number): Promise<number> {
  const sizing = new Sizing(search.leastVolume, search.freeCells);
  for (let volume = guess, race = 1; ; race++) {
    search.ledger.span = [0.5 - 1 / 2 ** race, 0.5];
    search.start(volume);
    await raceStarts(search.course, search.plan);
    const ratio = await search.appraise(await search.course.stage.download());
    const next = sizing.next({ volume, ratio }) ?? volume;
    // A finer level does a little better, so the last word is left to it.
    if (Math.max(next / volume, volume / next) < SAME_STRUCTURE) return next;
    if (race === MOST_RACES) return volume;
    volume = next;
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

  const sizing = new Sizing(1, search.freeCells);
  let [draft, drafted] = [await course.stage.draft(), first];
  for (let volume: number | undefined = first, round = 0; volume && round < MOST_ROUNDS; round++) {
    ledger.span = [1 - 0.1 / (round + 1), 1 - 0.1 / (round + 2)];
    const change = Math.abs(Math.log(volume / drafted));
    if (change > TRIM) {
      await search.descendFrom(draft.design, volume, 6 + Math.ceil(change / CHANGE_A_STEP));
      [draft, drafted] = [await course.stage.draft(), volume];
    }
    volume = sizing.next(await search.submit(draft, volume));
  }
}
