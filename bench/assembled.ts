import type { Arena } from '../src/backend/arena.ts';
import { finestLevel } from '../src/grid/levels.ts';
import { physicsOf } from '../src/jobs.ts';
import type { Analysis } from '../src/physics/physics.ts';
import type { DesignModel } from './problems.ts';

/** A problem on its finest grid alone. Cells of zero stiffness are not solved for. */
export function analysisOf(arena: Arena, model: DesignModel): Analysis {
  return physicsOf(model).analyse(arena, finestLevel(model));
}

export async function assemble(
  arena: Arena,
  { system }: Analysis,
  stiffness: Float32Array,
): Promise<void> {
  const field = arena.upload(stiffness);
  system.assemble(field, await system.multigrid.mark(field));
}
