import type { Backend } from '../backend/backend.ts';
import { countDomain, countKept } from '../grid/levels.ts';
import type { DesignSpace } from '../grid/model.ts';
import type { Physics } from '../physics/physics.ts';
import type { Result, RunRecord } from '../record.ts';
import { attempt, isBroken, type Attempt, type Job } from './attempt.ts';
import { EPSILON } from './brief.ts';
import { checkVolume } from './finish.ts';
import { Ledger, type RunOptions } from './ledger.ts';
import { percentOf, shapeWithRetries, type Shaped } from './retries.ts';
import { planRun, polishOf } from './plan.ts';
import { raceStarts } from './starts.ts';

function warningsOf(shaped: Shaped, space: DesignSpace, physics: Physics): string[] {
  const { ending, wanted, weightShare } = shaped;
  const takesLess = physics.weight && !space.volumePrice && wanted < 0.95 * space.solidLimit;
  return [
    takesLess &&
      ending.status !== 'interrupted' &&
      'volumeFraction: the design takes less, since more would add more weight than it bears. If the part has something to carry, give that as a load or as keepSolid.',
    isBroken(shaped) &&
      ((space.rules?.memberCells ?? 0) > 2
        ? 'minMemberSize: the volume pays for few members of this size, and the design is much weaker for it. Lower the size or raise the volume.'
        : 'resolution: at this volume the members are too thin for the cells, and the design is much weaker than a finer one could be. Raise the resolution or the volume.'),
    weightShare &&
      `resolution: under all its weight the part wants members thinner than a cell, so it was shaped under ${percentOf(weightShare)} of it. All figures are for the whole weight. A finer resolution may give a stiffer design.`,
  ].filter((warning) => typeof warning === 'string');
}

/** Optimizes a design under a bound or a price on its volume, and analyses the sharp result. */
export async function runDesign(
  backend: Backend,
  space: DesignSpace,
  physics: Physics,
  options: RunOptions,
): Promise<Omit<Result, 'warnings'>> {
  const plan = planRun(space, physics, options.initial);
  const finest = polishOf(plan).level;
  for (const warning of checkVolume(finest, space, physics)) options.onWarning?.(warning);
  const domainCells = countDomain(finest);
  const keptCells = countKept(finest);
  const ledger = new Ledger(domainCells, options);
  const { grid, thickness = 1, volumePrice, epsilon = EPSILON } = space;
  const cellPrice = (volumePrice ?? 0) * thickness * grid.cellSize ** grid.cells.length;
  const limit = space.solidLimit - keptCells;
  const brief = { physics, ledger, domainCells, keptCells, limit, cellPrice, epsilon };
  const shape = (job: Job): Promise<Attempt> =>
    attempt(job, async (course) => {
      await raceStarts(course, job.plan);
      const [next, ...later] = plan.finish;
      await course.begin(next);
      return course.descend(later);
    });

  const shaped = await shapeWithRetries({ backend, space, brief, plan }, shape);
  for (const warning of warningsOf(shaped, space, physics)) options.onWarning?.(warning);
  const { ending, design, fields, evaluated, volume } = shaped;
  const record: RunRecord = {
    formatVersion: 1,
    ...ending,
    backend: backend.info,
    grid,
    epsilon,
    ...(volumePrice && { volumePrice, cost: evaluated.cost }),
    objective: evaluated.objective,
    volumeFraction: volume / domainCells,
    ...ledger.totals,
  };
  return { record, design, fields };
}
