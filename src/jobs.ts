import { Arena } from './backend/arena.ts';
import type { Backend } from './backend/backend.ts';
import { analyseDesign } from './design/analyse.ts';
import type { Listeners } from './design/ledger.ts';
import { runDesign } from './design/run.ts';
import { HewnError } from './errors.ts';
import { Cell, type Model, type SourceControlModel } from './grid/model.ts';
import { elasticity } from './physics/elasticity.ts';
import { heat } from './physics/heat.ts';
import { mechanism } from './physics/mechanism.ts';
import type { Physics } from './physics/physics.ts';
import type { Evaluation, Result } from './record.ts';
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

export function optimizeModel(
  backend: Backend,
  model: Model,
  listeners: Listeners,
): Promise<Omit<Result, 'warnings'>> {
  return model.physics === 'source-control'
    ? runSourceControl(backend, model, listeners)
    : runDesign(backend, model, physicsOf(model), listeners);
}

function checkDesign({ grid, cells }: Model, design: Uint8Array): void {
  if (design.length !== cells.length) {
    const size = `${grid.cells.join('×')} = ${cells.length}`;
    throw new HewnError('input', `design: it has ${design.length} cells, and the grid ${size}.`);
  }
  if (design.some((value) => value !== 0 && value !== 1)) {
    throw new HewnError('input', 'design: it holds values other than 0 and 1.');
  }
}

/** Analyses a design, or the whole domain solid. Cells outside the domain do not count. */
export async function evaluateModel(
  backend: Backend,
  model: Model,
  given?: Uint8Array,
  signal?: AbortSignal,
): Promise<Omit<Evaluation, 'warnings'>> {
  const started = performance.now();
  if (given) checkDesign(model, given);
  const domain = model.cells.map((cell) => Number(cell !== Cell.outside));
  const design = given ? domain.map((inside, cell) => inside & given[cell]) : domain;
  const count = (cells: Uint8Array): number => cells.reduce((sum, cell) => sum + cell, 0);
  const arena = new Arena(backend);
  try {
    const analysed = await (model.physics === 'source-control'
      ? analyseSource(arena, model, design, signal)
      : analyseDesign(arena, model, physicsOf(model), design, signal));
    const seconds = (performance.now() - started) / 1000;
    const volumeFraction = count(design) / count(domain);
    return { ...analysed, volumeFraction, seconds, backend: backend.info, grid: model.grid };
  } finally {
    arena.release();
  }
}
