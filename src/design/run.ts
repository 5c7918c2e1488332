import type { Backend } from '../backend/backend.ts';
import { dimensionOf } from '../grid/grid.ts';
import { countDomain, countKept } from '../grid/levels.ts';
import type { DesignSpace } from '../grid/model.ts';
import type { Physics } from '../physics/physics.ts';
import type { Result, RunRecord } from '../record.ts';
import { attempt, isBroken, type Attempt } from './attempt.ts';
import { EPSILON } from './brief.ts';
import { checkVolume } from './finish.ts';
import { Ledger, type RunOptions } from './ledger.ts';
import { planRun, polishOf } from './plan.ts';
import { searchOnCells } from './starts.ts';

/** A search's result, and what to say of it if nothing comes after it. */
export interface Searched extends Result {
  /** Whether whole cells were too large a step for its members. */
  readonly isStarved: boolean;
}

/**
 * A search that stops with this much of its objective still to gain was held back by the cells. It is
 * by dimension, since in 3D the descent on the shape takes fifty times as long as the search.
 */
const STARVED_INSTATIONARITY = { 2: 0.05, 3: 0.25 };

function isStarved(found: Attempt, { grid }: DesignSpace, { verify }: RunOptions): boolean {
  const { status, instationarity } = found.ending;
  if (status === 'interrupted') return false;
  const isHeldBack = instationarity > STARVED_INSTATIONARITY[dimensionOf(grid)];
  return isBroken(found) || (isHeldBack && verify !== false);
}

export const TAKES_LESS =
  'volumeFraction: the design takes less, since more would add more weight than it bears. If the part has something to carry, give that as a load or as keepSolid.';

function warningsOf(found: Attempt, space: DesignSpace, physics: Physics): string[] {
  const { ending, wanted } = found;
  const takesLess =
    physics.selfWeightRatio !== undefined && !space.volumePrice && wanted < 0.95 * space.solidLimit;
  return [
    takesLess && ending.status !== 'interrupted' && TAKES_LESS,
    isBroken(found) &&
      ((space.rules?.memberCells ?? 0) > 2
        ? 'minMemberSize: the volume pays for few members of this size, and the design is much weaker for it. Lower the size or raise the volume.'
        : 'resolution: at this volume the members are too thin for the cells, and the design is much weaker than a finer one could be. Raise the resolution or the volume.'),
  ].filter((warning) => typeof warning === 'string');
}

/** Optimizes a design under a bound or a price on its volume, and analyses the sharp result. */
export async function runDesign(
  backend: Backend,
  space: DesignSpace,
  physics: Physics,
  options: RunOptions,
): Promise<Searched> {
  const plan = planRun(space, physics, options.initial);
  const finest = polishOf(plan).level;
  for (const warning of checkVolume(finest, space, physics)) options.onWarning?.(warning);
  const domainCells = countDomain(finest);
  const keptCells = countKept(finest);
  const ledger = new Ledger(domainCells, options);
  ledger.span = [0, options.searchShare ?? 1];
  const { grid, thickness = 1, volumePrice, epsilon = EPSILON } = space;
  const cellPrice = (volumePrice ?? 0) * thickness * grid.cellSize ** grid.cells.length;
  const limit = space.solidLimit - keptCells;
  const brief = { physics, ledger, domainCells, keptCells, limit, cellPrice, epsilon };
  const found = await attempt({ backend, space, brief, plan }, (course) =>
    searchOnCells(course, plan),
  );
  const { ending, design, fields, evaluated, volume } = found;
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
  const warnings = warningsOf(found, space, physics);
  return { record, design, fields, warnings, isStarved: isStarved(found, space, options) };
}
