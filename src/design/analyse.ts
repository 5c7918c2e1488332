import type { Arena } from '../backend/arena.ts';
import { finestLevel } from '../grid/levels.ts';
import { Cell, type DesignSpace } from '../grid/model.ts';
import type { Physics } from '../physics/physics.ts';
import type { Analysed } from '../record.ts';
import { FilteredDesign } from './filtered-design.ts';
import { sharp } from './passes.ts';

const TOLERANCE = 5e-5;

/** Analyses a design as it is given: even a kept cell is void if the design says so. */
export async function analyseDesign(
  arena: Arena,
  space: DesignSpace,
  physics: Physics,
  design: Uint8Array,
  signal?: AbortSignal,
): Promise<Analysed> {
  const cells = space.cells.map((cell) => (cell === Cell.outside ? cell : Cell.free));
  // Void is solved for too: in a design from elsewhere it may be all that holds a load.
  const settings = { ...sharp(physics), cutoff: 0 };
  const field = new FilteredDesign(arena, finestLevel({ ...space, cells }), physics, settings);
  arena.backend.write(field.trial, new Float32Array(design));
  const response = await field.evaluate(await field.prepare(), { tolerance: TOLERANCE, signal });
  field.accept(response);
  const fields = await field.analysis.fields(design);
  return { objective: response.objective, solverIterations: response.iterations, fields };
}
