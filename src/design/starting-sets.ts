import type { Backend } from '../backend/backend.ts';
import { countDomain, countKept } from '../grid/levels.ts';
import type { DesignSpace } from '../grid/model.ts';
import type { Physics } from '../physics/physics.ts';
import { EPSILON } from './brief.ts';
import { Course } from './course.ts';
import type { Ledger } from './ledger.ts';
import { Passes } from './passes.ts';
import { evenly, planRun } from './plan.ts';
import { relax, searchOnCells } from './starts.ts';

/** A set to begin a descent on the shape from. Volumes are over the one that the shape is to have. */
export interface Recipe {
  /** Of the stiffest design. */
  readonly volume: number;
  /** Of the set where a grey design is densest. A generous one keeps faint members. Without it, cells are searched. */
  readonly rounded?: number;
  /** In the problem's filter radii. */
  readonly filter: number;
}

/** Members form on the finest level with no more cells than this. Finer ones only sharpen them. */
const FORMING_CELLS = 40_000;
const [FORMING_STEPS, SHARPENING_STEPS] = [60, 10];
/** Of the domain. A fuller set has too few holes, so a start for much material is only a little richer. */
const [FULLEST, LEAST_RICHNESS] = [0.4, 1.05];

/** A stiff design that is richer than the shape. `share` is the part of the domain that the shape is to fill. */
export async function startingSet(
  backend: Backend,
  given: DesignSpace,
  physics: Physics,
  ledger: Ledger,
  share: number,
  start: Recipe,
): Promise<Uint8Array> {
  const [finest] = new Passes(given, physics).levels.slice(-1);
  const [domainCells, keptCells] = [countDomain(finest), countKept(finest)];
  const freeCells = domainCells - keptCells;
  const wanted = Math.max(share * domainCells - keptCells, 0.02 * freeCells);
  const [limit, rounded] = [start.volume, start.rounded ?? start.volume].map((factor) =>
    Math.ceil(
      Math.min(
        factor * (wanted + keptCells) - keptCells,
        Math.max(LEAST_RICHNESS * wanted, FULLEST * freeCells),
        freeCells,
      ),
    ),
  );
  const space = {
    ...given,
    solidLimit: keptCells + limit,
    filterRadius: start.filter * given.filterRadius,
  };
  const all = new Passes(space, physics);
  const first = Math.max(
    all.levels.findLastIndex(({ free }) => free.length <= FORMING_CELLS),
    0,
  );
  const levels = all.levels.slice(first);
  const passes = levels.map((level, index) =>
    all.relaxed(all.descent('relaxed start', level, index ? SHARPENING_STEPS : FORMING_STEPS)),
  );
  const only = { densitiesOn: evenly(all.startDensity), relaxed: [passes] };
  const plan = start.rounded ? { levels, starts: [only], finish: [] } : planRun(space, physics);
  const course = new Course(
    backend,
    { physics, ledger, domainCells, keptCells, limit, cellPrice: 0, epsilon: EPSILON },
    plan,
  );
  try {
    await (start.rounded ? relax(course, passes, only) : searchOnCells(course, plan));
    return await course.outline(rounded);
  } finally {
    course.stage.arena.release();
  }
}
