import type { Backend } from '../backend/backend.ts';
import { countDomain, countKept } from '../grid/levels.ts';
import type { DesignSpace } from '../grid/model.ts';
import type { Physics } from '../physics/physics.ts';
import type { Result, RunRecord } from '../record.ts';
import type { Outcome } from '../trust-region/descend.ts';
import { Course } from './course.ts';
import { checkVolume, finishDesign, isScant } from './finish.ts';
import { Ledger, type RunOptions } from './ledger.ts';
import { sharp } from './passes.ts';
import { planRun, type Plan } from './plan.ts';
import { raceStarts } from './starts.ts';

/** In F, which is a logarithm: a ten-thousandth of the objective. */
export const EPSILON = 1e-4;
const FINAL_TOLERANCE = 1e-4;

async function search(course: Course, plan: Plan): Promise<Outcome> {
  await raceStarts(course, plan);
  const [next, ...later] = plan.finish;
  await course.begin(next);
  return course.descend(later);
}

/** Optimizes a design under a bound or a price on its volume, and analyses the sharp result. */
export async function runDesign(
  backend: Backend,
  space: DesignSpace,
  physics: Physics,
  options: RunOptions,
): Promise<Omit<Result, 'warnings'>> {
  const plan = planRun(space, physics, options.initial);
  const polish = plan.finish[plan.finish.length - 1];
  for (const warning of checkVolume(polish.level, space, physics)) options.onWarning?.(warning);
  const domainCells = countDomain(polish.level);
  const keptCells = countKept(polish.level);
  const ledger = new Ledger(domainCells, options);
  const { grid, volumePrice, epsilon = EPSILON } = space;
  const cellPrice = (volumePrice ?? 0) * grid.cellSize ** grid.cells.length;
  const limit = space.solidLimit - keptCells;
  const brief = { physics, ledger, domainCells, keptCells, limit, cellPrice, epsilon };
  const course = new Course(backend, brief, plan);
  try {
    const ending = await ledger.unlessInterrupted(search(course, plan));
    const stopped = ending.status === 'interrupted';
    const { design, slope } = await (stopped ? course.draftSoFar(polish) : course.stage.draft());
    // What a mechanism has left void lets it move, so that is not filled up to the bound.
    const unfilled = physics.flexes && !stopped ? course.stage.volume : Infinity;
    const solidLimit = keptCells + Math.ceil(Math.min(course.wanted, unfilled));
    finishDesign(polish.level, space, physics, design, slope, solidLimit);
    if (!stopped && !volumePrice && physics.weighs && solidLimit < 0.95 * space.solidLimit) {
      options.onWarning?.(
        'volumeFraction: the design takes less, since more would add more weight than it bears. If the part has something to carry, give that as a load or as keepSolid.',
      );
    }

    const { stage } = course;
    const searched = stopped ? Infinity : stage.current.value;
    // Void has a millionth of the stiffness, which only the flimsiest designs feel.
    stage.field.regularize({
      ...sharp(physics),
      ...(isScant(polish.level, space) && { cutoff: 0 }),
    });
    await stage.restart(design, FINAL_TOLERANCE);
    if (course.isBrokenSince(searched)) {
      options.onWarning?.(
        'resolution: at this volume the members are too thin for the cells, and the design is much weaker than a finer one could be. Raise the resolution or the volume.',
      );
    }
    const fields = await stage.field.analysis.fields(design);
    const record: RunRecord = {
      formatVersion: 1,
      ...ending,
      backend: backend.info,
      grid,
      epsilon,
      ...(volumePrice && { volumePrice, cost: stage.current.cost }),
      objective: stage.current.objective,
      volumeFraction: (stage.volume + keptCells) / domainCells,
      ...ledger.totals,
    };
    return { record, design, fields };
  } finally {
    course.stage.arena.release();
  }
}
