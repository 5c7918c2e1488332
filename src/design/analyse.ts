import { Arena } from '../backend/arena.ts';
import type { Backend } from '../backend/backend.ts';
import { HewnError } from '../errors.ts';
import { cellShape, countOf } from '../grid/grid.ts';
import { finestLevel } from '../grid/levels.ts';
import { Cell, type DesignSpace } from '../grid/model.ts';
import type { Physics } from '../physics/physics.ts';
import type { Evaluation } from '../record.ts';
import { FilteredDesign } from './filtered-design.ts';
import { sharp } from './plan.ts';

const TOLERANCE = 3e-4;

function checkDesign({ grid }: DesignSpace, design: Uint8Array): void {
  const count = countOf(cellShape(grid));
  if (design.length !== count) {
    const cells = `${grid.cells.join('×')} = ${count}`;
    throw new HewnError('input', `design: it has ${design.length} cells, and the grid ${cells}.`);
  }
  if (design.some((value) => value > 1))
    throw new HewnError('input', 'design: it holds values other than 0 and 1.');
}

/** Analyses a design as it is given. Without one, the whole domain is solid. */
export async function analyseDesign(
  backend: Backend,
  space: DesignSpace,
  physics: Physics,
  given?: Uint8Array,
  signal?: AbortSignal,
): Promise<Omit<Evaluation, 'warnings'>> {
  const started = performance.now();
  if (given) checkDesign(space, given);
  const domain = space.cells.map((cell) => Number(cell !== Cell.outside));
  const design = given ? given.map((value, cell) => value & domain[cell]) : domain;
  // Even a kept cell is void if the design says so.
  const level = finestLevel({ ...space, cells: domain.map((inside) => inside * Cell.free) });
  const arena = new Arena(backend);
  try {
    // Void is solved for too: in a design from elsewhere it may be all that holds a load.
    const field = new FilteredDesign(arena, level, physics, { ...sharp(physics), cutoff: 0 });
    backend.write(field.trial, new Float32Array(design));
    const response = await field.evaluate(await field.prepare(), { tolerance: TOLERANCE, signal });
    field.accept(response);
    const count = (cells: Uint8Array): number => cells.reduce((sum, cell) => sum + cell, 0);
    return {
      objective: response.objective,
      volumeFraction: count(design) / count(domain),
      solverIterations: response.iterations,
      seconds: (performance.now() - started) / 1000,
      backend: backend.info,
      grid: space.grid,
      fields: await field.analysis.fields(design),
    };
  } finally {
    arena.release();
  }
}
