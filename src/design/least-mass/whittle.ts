import { fillHinges } from '../hinges.ts';
import { againstTeeth } from '../volume.ts';
import type { MassSearch } from './search.ts';
import { LEAST_RATIO } from './sizing.ts';

/** Shares of the material: what a round sheds at most, and what it moves to where it does more good. */
const MOST_SHED = 0.04;
const SWAP = 0.005;
/** The ratio is taken to rise with this power of what is shed. */
const STEEPNESS = 4;
/** Rounds in a row that may break a limit. Each halves the next. */
const PATIENCE = 5;
const MOST_ROUNDS = 40;
/** Factors on the polish's filter and interface term. Its own slope would leave the surface ragged. */
const WIDENING = 1.5;
const SMOOTHING = 3;

/**
 * Thins the best design, for as long as it has room under its limits. A descent or a rounding tears
 * a member of a cell or two, and so stops short. These rounds part nothing.
 */
export async function whittle(search: MassSearch): Promise<void> {
  const { course, polish } = search;
  const { radius, price, cutoff } = polish.regularization;
  const regularization = { radius: WIDENING * radius, price: SMOOTHING * price, cutoff };
  const pass = { ...polish, phase: 'sizing', regularization };
  for (let round = 0, failures = 0; round < MOST_ROUNDS && failures < PATIENCE; round++) {
    const { best } = search;
    if (!best || best.ratio >= LEAST_RATIO) return;
    const shed = Math.min(-Math.log(best.ratio) / STEEPNESS, MOST_SHED) / 2 ** failures;
    const volume = Math.floor(best.volume * (1 - shed));
    if (volume < search.leastVolume) return;
    // A member that hangs by a corner would be taken for a loose end.
    const joined = best.design.slice();
    fillHinges(polish.level, joined);
    course.enter(pass);
    await course.stage.restart(joined);
    const slope = againstTeeth(polish.level, joined, await course.stage.read('slope'));
    const design = search.finish(
      { design: joined, slope },
      Math.ceil((1 + SWAP) * search.volumeOf(joined)),
    );
    if (design) await search.submit({ design, slope }, volume);
    failures = search.best === best ? failures + 1 : 0;
  }
}
