import type { Backend } from '../backend/backend.ts';
import { EPSILON } from '../design/brief.ts';
import { Ledger, type RunOptions } from '../design/ledger.ts';
import { countSolid } from '../design/volume.ts';
import { HewnError } from '../errors.ts';
import { levelSetOf } from '../geometry/design-level-set.ts';
import { drawable } from '../geometry/drawable.ts';
import type { LevelSet } from '../geometry/level-set.ts';
import { measure } from '../geometry/measure.ts';
import { partOfGrid } from '../geometry/part.ts';
import { Cell, type ElasticityModel } from '../grid/model.ts';
import { Driver, type Position } from '../optimize/driver.ts';
import type { Start } from '../optimize/rounds.ts';
import { STAGES } from '../optimize/schedule.ts';
import type { Result, Sized } from '../record.ts';
import type { Shapes } from '../shapes.ts';
import type { Trial } from '../trust-region/descend.ts';
import { shareUsed } from '../verdict.ts';
import { analyseCells, cellsOf, snapshotOf } from './cells.ts';
import { startingSets } from './starts.ts';
import { descentWarnings } from './warnings.ts';

type Run = Omit<Result, 'warnings'>;

/** The share of the run that the starts on cells take. */
const STARTS_SHARE = 0.15;

/** Reports a step on the shape as the search reports its own, with measures as shares of the domain. */
function note(
  ledger: Ledger,
  model: ElasticityModel,
  domainVolume: number,
  { rounds, stage, ...position }: Position,
  trial: Trial,
): Promise<void> {
  const { iterate, state } = rounds.descent.current;
  const { cellSize } = iterate.space.grid;
  const swept =
    (iterate.geometry.areas.reduce((sum, area) => sum + area, 0) *
      cellSize ** iterate.outline.dimension) /
    domainVolume;
  const { levelSet } = rounds;
  const place = {
    ...position,
    level: stage,
    levels: STAGES.length,
    objective: state.compliance,
    volumeFraction: measure(iterate.outline).volume / domainVolume,
    snapshot: () => Promise.resolve(snapshotOf(model, levelSet)),
  };
  return ledger.note(place, {
    ...trial,
    radius: swept * trial.radius,
    measure: swept * trial.measure,
  });
}

/**
 * Optimizes the shape itself, and gives it with the cells that are nearest to it. `searched` is the
 * run of a search on cells that has come before, whose design is one more start.
 */
export async function runOnShape(
  backend: Backend,
  model: ElasticityModel,
  shapes: Shapes,
  options: RunOptions,
  searched?: Run,
): Promise<Run> {
  const { part, conditions } = shapes;
  const { epsilon = EPSILON } = model;
  const { initial, onWarning = () => undefined } = options;
  const solid = model.cells.map((role) => Number(role !== Cell.outside));
  const ledger = new Ledger(countSolid(solid), options, searched?.record);
  const sizing: Sized[] = [];
  let [verifying, workOnCells] = [0, 0];
  const verify = async (levelSet: LevelSet): ReturnType<Shapes['verify']> => {
    const verified = await shapes.verify(backend, await shapes.boundaryOf(levelSet), ledger.signal);
    const { shape, limits } = verified;
    verifying += shape.work;
    if (limits)
      sizing.push({
        volumeFraction: shape.volumeFraction,
        ratio: Math.max(...limits.map(shareUsed)),
      });
    return verified;
  };
  const driver = new Driver({
    ...{ backend, conditions, part, epsilon, signal: options.signal },
    charge: (cost) => void (cost.solves > 0 && ledger.charge(cost)),
    report: (position, trial) => note(ledger, model, part.volume, position, trial),
    ...(options.verify !== false && { verify }),
  });

  const starts: Start[] = [];
  let shaped: Awaited<ReturnType<typeof driver.run>>;
  const ending = await ledger.unlessInterrupted(async () => {
    const from = searched ? (options.searchShare ?? 1) : 0;
    ledger.span = [from, from + STARTS_SHARE * (1 - from)];
    const sets = await startingSets(backend, model, conditions.volumeFraction, ledger, onWarning);
    if (searched) sets.push({ design: searched.design, mirrors: [] });
    for (const { design, mirrors } of sets)
      starts.push({ levelSet: levelSetOf(part, design), mirrors });
    if (initial)
      starts.push({ levelSet: levelSetOf(partOfGrid(initial.grid), initial.design), mirrors: [] });
    workOnCells = ledger.totals.work;
    ledger.span = [from + STARTS_SHARE * (1 - from), 1];
    shaped = await driver.run(starts, await shapes.boundaryOf(starts[0].levelSet));
    if (shaped) return shaped;
    throw new HewnError(
      'solver',
      'No start carries the loads. Raise the resolution or the volume.',
    );
  });

  const { levelSet = driver.rounds?.levelSet ?? starts.at(0)?.levelSet, verified } =
    shaped ?? driver.best ?? {};
  const boundary = verified ? undefined : await shapes.boundaryOf(levelSet);
  const volumeFraction =
    verified?.shape.volumeFraction ?? (boundary ? measure(boundary).volume / part.volume : 1);
  const design = levelSet ? cellsOf(model, levelSet, volumeFraction) : (searched?.design ?? solid);
  const { fields, ...onCells } = await analyseCells(backend, model, design);
  if (shaped && verified) descentWarnings(conditions, verified).forEach(onWarning);
  verified?.warnings.forEach(onWarning);
  const { work, history, ...totals } = ledger.totals;
  const { status, instationarity } = ending;
  const record = {
    ...({
      formatVersion: 1,
      status,
      instationarity,
      epsilon,
      grid: model.grid,
      backend: backend.info,
    } as const),
    ...onCells,
    ...totals,
    work: workOnCells || work,
    ...(sizing.length > 0 && { sizing }),
    ...(verified && {
      shape: { ...verified.shape, work: verifying + work - workOnCells },
      ...(verified.limits && { limits: verified.limits }),
    }),
    history,
  };
  return {
    record,
    design,
    fields: [...fields, ...(verified?.modes ?? [])],
    surface: verified?.surface ?? (boundary && { ...drawable(boundary), fields: [] }),
  };
}
