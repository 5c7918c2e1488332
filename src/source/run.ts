import { Arena } from '../backend/arena.ts';
import type { Backend } from '../backend/backend.ts';
import { Ledger, type RunOptions } from '../design/ledger.ts';
import { takeSnapshot } from '../design/snapshot.ts';
import { countDomain, finestLevel, resample } from '../grid/levels.ts';
import type { SourceControlModel } from '../grid/model.ts';
import { Tracking } from '../physics/tracking.ts';
import type { Analysed, Result, RunRecord } from '../record.ts';
import { descend, type Trial } from '../trust-region/descend.ts';
import { SourceSearch } from './search.ts';

const PARAMETERS = { sigma1: 0.1, sigma2: 0.7, omega: 0.5 };
/** Without an ε of the user's, this share of the first set's J. */
const RELATIVE_EPSILON = 1e-4;

/** Finds the source whose solution is nearest to the target. */
export async function runSourceControl(
  backend: Backend,
  model: SourceControlModel,
  options: RunOptions,
): Promise<Omit<Result, 'warnings'>> {
  const { grid, volumePrice, startDepth } = model;
  const domainCells = countDomain(finestLevel(model));
  const ledger = new Ledger(domainCells, options);
  const arena = new Arena(backend);
  try {
    const parameters = { ...PARAMETERS, epsilon: NaN };
    const search = new SourceSearch(arena, model, parameters, ledger);
    if (options.initial) search.control.assign(resample(options.initial, grid).map(Math.round));
    await search.start();
    const epsilon = model.epsilon ?? (RELATIVE_EPSILON * search.objective || Number.MIN_VALUE);
    parameters.epsilon = epsilon;
    let first: number | undefined;
    const report = (trial: Trial): Promise<void> => {
      const { design, trial: other, derivatives: slope, sizes } = search.control;
      const { arrays, rebuild } = search.tracking.lasting;
      first ??= trial.instationarity;
      const share = {
        radius: trial.radius / search.measure,
        measure: trial.measure / search.measure,
      };
      const position = {
        phase: 'descent',
        level: startDepth - search.tracking.level.depth,
        levels: startDepth + 1,
        objective: search.objective,
        volumeFraction: search.volume / domainCells,
        fraction: Math.min(
          Math.log(first / trial.instationarity) / Math.log(first / epsilon) || 0,
          1,
        ),
        lasting: { arrays: [design, other, slope, sizes, ...arrays], rebuild },
        snapshot: () =>
          takeSnapshot(backend, search.levels[0], { design, trial: other, slope }, true),
      };
      return ledger.note(position, { ...trial, ...share });
    };
    const ending = await ledger.unlessInterrupted(() => descend(search, parameters, report));
    const { discretisationError } = search;
    for (let { depth } = search.tracking.level; depth > 0; depth--) await search.enter(depth - 1);
    await search.differentiate(0);
    const { objective, volume } = search;
    const outlay = volume * grid.cellSize ** grid.cells.length * (volumePrice ?? 0);
    const record: RunRecord = {
      formatVersion: 1,
      ...ending,
      epsilon,
      discretisationError,
      backend: backend.info,
      grid,
      objective,
      volumeFraction: volume / domainCells,
      ...(volumePrice && { volumePrice, cost: objective + outlay }),
      ...ledger.totals,
    };
    return {
      record,
      design: await search.control.download(),
      fields: await search.tracking.fields(),
    };
  } finally {
    arena.release();
  }
}

export async function analyseSource(
  arena: Arena,
  model: SourceControlModel,
  design: Uint8Array,
  signal?: AbortSignal,
): Promise<Analysed> {
  const ledger = new Ledger(design.length, { signal });
  const tracking = new Tracking(arena, model, finestLevel(model), ledger);
  await tracking.assemble();
  const source = arena.upload(new Float32Array(design));
  const objective = await tracking.differentiate(source, 0, arena.allocate(design.length));
  const { solverIterations } = ledger.totals;
  return { objective, solverIterations, fields: await tracking.fields() };
}
