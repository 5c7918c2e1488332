import { dimensionOf } from '../../grid/grid.ts';
import type { Model } from '../../grid/model.ts';
import type { ReadFile } from '../../problem/regions.ts';
import { parseProblem, type Problem } from '../../problem/schema.ts';
import type { Warn } from '../../problem/shapes.ts';
import type { Loop } from '../outline.ts';
import { smoothBoundary } from '../shape.ts';
import type { Surface } from '../surface.ts';
import { assemble } from './assemble.ts';
import { loadManifold } from './manifold.ts';
import { readMembers } from './members.ts';
import { sections } from './sections.ts';
import { solids } from './solids.ts';

/** The smooth shape, with the true surfaces of the domain and of the kept regions. */
export async function fittedShape(
  design: Uint8Array,
  { problem, model, readFile }: { problem: Problem; model: Model; readFile?: ReadFile },
  warn: Warn,
): Promise<Loop[] | Surface> {
  const { grid } = model;
  const part = { model, design, members: await readMembers(parseProblem(problem), grid, readFile) };
  try {
    const library = await loadManifold();
    return dimensionOf(grid) === 2
      ? assemble(sections(library, grid), part, warn)
      : assemble(solids(library, grid, model.rules?.extrude), part, warn);
  } catch (cause) {
    // Memory may run out, or a page's policy bar the library. A long run must still be saved.
    const message = cause instanceof Error ? cause.message : String(cause);
    const reason = cause instanceof EvalError ? "the page's policy bars unsafe-eval" : message;
    warn('domain', `could not be cut exactly (${reason}), so the exported shape follows its cells`);
    return smoothBoundary(grid, design);
  }
}
