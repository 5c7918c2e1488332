import { Arena } from './backend/arena.ts';
import type { Backend } from './backend/backend.ts';
import { balanced } from './balance.ts';
import { analyseDesign } from './design/analyse.ts';
import { canonical, inCanonicalOrder } from './design/canonical.ts';
import { checkVolume } from './design/finish.ts';
import type { RunOptions } from './design/ledger.ts';
import { runDesign } from './design/run.ts';
import { countSolid } from './design/volume.ts';
import { HewnError } from './errors.ts';
import { cellShape, countOf } from './grid/grid.ts';
import type { PlacedDesign } from './grid/levels.ts';
import { Cell, type ElasticityModel, type Model, type SourceControlModel } from './grid/model.ts';
import { elasticity } from './physics/elasticity.ts';
import { findingsOf } from './physics/findings.ts';
import { heat } from './physics/heat.ts';
import { mechanism } from './physics/mechanism.ts';
import type { Physics } from './physics/physics.ts';
import type { Evaluation, Result } from './record.ts';
import { finestRuledLevel } from './rules/levels.ts';
import { analyseSource, runSourceControl } from './source/run.ts';

export function physicsOf(model: Exclude<Model, SourceControlModel>): Physics {
  switch (model.physics) {
    case 'elasticity':
      return elasticity(model);
    case 'heat':
      return heat(model);
    case 'mechanism':
      return mechanism(model);
  }
}

/** Refuses, or warns of, what `optimizeModel` would before its first solve. */
export function checkModel(given: Model): string[] {
  if (given.physics === 'source-control') return [];
  const { model } = canonical(given);
  return checkVolume(finestRuledLevel(model), model, physicsOf(model));
}

type Run = Omit<Result, 'warnings'>;

export interface JobOptions extends RunOptions {
  /** The descent on the shape, by itself or after a search on cells. */
  readonly onShape?: (
    backend: Backend,
    model: ElasticityModel,
    options: RunOptions,
    searched?: Run,
  ) => Promise<Run>;
}

/** Searches on cells, and descends on the shape under limits or where the cells are too large. */
export async function optimizeModel(
  backend: Backend,
  model: Model,
  options: JobOptions,
): Promise<Run> {
  if (options.initial) checkInitial(model, options.initial);
  if (model.physics === 'source-control') return runSourceControl(backend, model, options);
  const { onShape, onWarning } = options;
  const canShape = onShape && model.physics === 'elasticity' && !model.volumePrice;
  if (canShape && (model.limits ?? model.modal)) return onShape(backend, model, options);
  const { warnings, isStarved, ...searched } = await inCanonicalOrder(
    model,
    options,
    (space, given) => runDesign(backend, space, physicsOf(space), given),
  );
  if (canShape && isStarved) return onShape(backend, model, options, searched);
  for (const warning of warnings) onWarning?.(warning);
  const { record, design, fields } = searched;
  const { history, ...totals } = record;
  const findings = balanced(model, fields, findingsOf(model, design, fields), onWarning);
  return { record: { ...totals, ...findings, history }, design, fields };
}

function checkDesign({ grid, design }: PlacedDesign, where: string): void {
  const count = countOf(cellShape(grid));
  if (design.length !== count) {
    const size = `${grid.cells.join('×')} = ${count}`;
    throw new HewnError('input', `${where}: it has ${design.length} cells, and the grid ${size}.`);
  }
  if (design.some((value) => value !== 0 && value !== 1)) {
    throw new HewnError('input', `${where}: it holds values other than 0 and 1.`);
  }
}

function checkInitial({ grid }: Model, initial: PlacedDesign): void {
  const [has, needs] = [initial.grid.cells.length, grid.cells.length];
  if (has !== needs) {
    throw new HewnError('input', `initial.grid: it is ${has}D, and the problem ${needs}D.`);
  }
  checkDesign(initial, 'initial.design');
}

/** Analyses a design, or the whole domain solid. Cells outside the domain do not count. */
export async function evaluateModel(
  backend: Backend,
  model: Model,
  given?: Uint8Array,
  signal?: AbortSignal,
  warn?: (warning: string) => void,
): Promise<Omit<Evaluation, 'warnings'>> {
  const started = performance.now();
  if (given) checkDesign({ grid: model.grid, design: given }, 'design');
  const domain = model.cells.map((cell) => Number(cell !== Cell.outside));
  const design = given ? domain.map((inside, cell) => inside & given[cell]) : domain;
  const arena = new Arena(backend);
  try {
    const analysed = await (model.physics === 'source-control'
      ? analyseSource(arena, model, design, signal)
      : analyseDesign(arena, model, physicsOf(model), design, signal));
    const seconds = (performance.now() - started) / 1000;
    const volumeFraction = countSolid(design) / countSolid(domain);
    const { fields } = analysed;
    const findings = balanced(model, fields, findingsOf(model, design, fields), warn);
    return {
      ...analysed,
      ...findings,
      volumeFraction,
      seconds,
      backend: backend.info,
      grid: model.grid,
    };
  } finally {
    arena.release();
  }
}
