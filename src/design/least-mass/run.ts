import { Arena } from '../../backend/arena.ts';
import type { Backend } from '../../backend/backend.ts';
import { resample } from '../../grid/levels.ts';
import { Cell, type ElasticityModel, type Limits } from '../../grid/model.ts';
import { elasticity } from '../../physics/elasticity.ts';
import { checkLimits } from '../../physics/limits/checks.ts';
import { limited } from '../../physics/limits/limited.ts';
import type { Analysed, Result, RunRecord } from '../../record.ts';
import type { Outcome } from '../../trust-region/descend.ts';
import { analyseDesign } from '../analyse.ts';
import { EPSILON } from '../brief.ts';
import { Ledger, type RunOptions } from '../ledger.ts';
import { countSolid } from '../volume.ts';
import { sizeByDensities } from './by-densities.ts';
import { sizeBySets } from './by-sets.ts';
import { MassSearch } from './search.ts';
import { checkSolid } from './solid-check.ts';
import { whittle } from './whittle.ts';

/** A design that stays below this ratio is held up by something other than its limits. */
const SLACK_RATIO = 0.7;

async function analyse(
  backend: Backend,
  model: ElasticityModel,
  design: Uint8Array,
  ledger: Ledger,
): Promise<Analysed> {
  const arena = new Arena(backend);
  try {
    const analysed = await analyseDesign(arena, model, elasticity(model), design, ledger.signal);
    const solves = model.loadCases.length;
    ledger.charge({
      solves,
      iterations: analysed.solverIterations,
      cellsSolved: solves * model.solidLimit,
    });
    return analysed;
  } finally {
    arena.release();
  }
}

/** The share of the free cells to try first. Stiffness falls more slowly than a good design's mass. */
function firstShare(solidRatio: number): number {
  return Math.min(Math.max(solidRatio ** 1.5, 0.1), 0.6);
}

async function findLightest(search: MassSearch, limits: Limits, guess: number): Promise<Outcome> {
  await (limits.stress ? sizeByDensities : sizeBySets)(search, guess);
  if (search.isMet) await search.prune();
  else await search.submit(search.whole, search.freeCells);
  await whittle(search);
  // No step is taken: this finds the certificate of the design that was chosen.
  const { design, volume } = search.best ?? { ...search.whole, volume: search.freeCells };
  return search.descendFrom(design, volume, 0);
}

/** The chosen design, or what an interrupted search has to show. */
async function designSoFar(search: MassSearch): Promise<Uint8Array> {
  if (search.best) return search.best.design;
  const { course, polish, whole } = search;
  return search.finish(await course.draftSoFar(polish), course.brief.limit) ?? whole.design;
}

/** Finds the lightest design that meets the limits, and checks them on the sharp result. */
export async function runLeastMass(
  backend: Backend,
  model: ElasticityModel,
  limits: Limits,
  options: RunOptions,
): Promise<Omit<Result, 'warnings'>> {
  const { grid, cells, epsilon = EPSILON } = model;
  const solid = cells.map((cell) => Number(cell !== Cell.outside));
  const ledger = new Ledger(countSolid(solid), options);
  const solidFields = (await analyse(backend, model, solid, ledger)).fields;
  const solidChecks = checkLimits(model, solidFields);
  for (const warning of checkSolid(solidChecks, model, solidFields)) options.onWarning?.(warning);

  const { initial } = options;
  const search = new MassSearch(
    backend,
    model,
    limited({ model, limits, solidFields }),
    ledger,
    initial,
  );
  const solidRatio = Math.max(...solidChecks.map(({ value, max }) => value / max));
  const wanted = initial
    ? resample(initial, grid).reduce(
        (sum, share, cell) => sum + share * search.finest.free[cell],
        0,
      )
    : search.freeCells *
      (limits.stress ? Math.min(firstShare(solidRatio), 0.35) : firstShare(solidRatio));
  const guess = Math.max(Math.round(wanted), search.leastVolume);
  try {
    const ending = await ledger.unlessInterrupted(() => findLightest(search, limits, guess));
    const design = await designSoFar(search);
    search.release();
    const { objective, fields } = await analyse(backend, model, design, ledger);
    if (search.best && search.best.ratio < SLACK_RATIO && ending.status !== 'interrupted') {
      const used = `${Math.round(100 * search.best.ratio)}%`;
      options.onWarning?.(
        `limits: the design reaches only ${used} of them. A finer resolution, with thinner members, may give a lighter one.`,
      );
    }
    const record: RunRecord = {
      formatVersion: 1,
      ...ending,
      backend: backend.info,
      grid,
      epsilon,
      objective,
      volumeFraction: countSolid(design) / countSolid(solid),
      sizing: search.tried,
      ...ledger.totals,
    };
    return { record, design, fields };
  } finally {
    search.release();
  }
}
