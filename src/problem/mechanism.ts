import { cellShape } from '../grid/grid.ts';
import type { MechanismModel } from '../grid/model.ts';
import { findPieces } from '../grid/pieces.ts';
import { finishLayout } from './design-space.ts';
import { laySupports } from './elasticity.ts';
import type { Layout } from './layout.ts';
import { actsOnFreeUnknown, nodalSum, selectLoad } from './loads.ts';
import type { Load } from './loads.ts';
import { refuse } from './messages.ts';
import type { Terms } from './messages.ts';
import type { RegionReader } from './regions.ts';
import type { ProblemOf, Region } from './schema.ts';
import { checkSupports } from './support-check.ts';

const TERMS: Terms = {
  support: 'support',
  load: 'port',
  loadVerb: 'lies on',
  amount: 'force',
  keepers: 'keepSolid, supports, input and output',
};

function unit(vector: readonly number[]): number[] {
  const length = Math.hypot(...vector);
  return vector.map((component) => component / length);
}

/** The diagonal of k·d·dᵀ, with d the port's unit direction. */
function springAt(port: Load, stiffness: number): Load {
  return { ...port, total: unit(port.total).map((component) => stiffness * component ** 2) };
}

function requireJoined({ grid, cells }: Layout, input: Load, output: Load): void {
  const { labels } = findPieces(cellShape(grid), cells);
  const driven = new Set(input.cells.map((cell) => labels[cell]));
  if (output.cells.some((cell) => driven.has(labels[cell]))) return;
  refuse('output', 'lies on a piece of the domain that no material joins to the input');
}

/** Lays the supports and the two ports on the layout. */
export async function mechanismModel(
  problem: ProblemOf<'mechanism'>,
  layout: Layout,
  regions: RegionReader,
): Promise<MechanismModel> {
  const layPort = async (path: string, region: Region, total: number[]): Promise<Load> => {
    const port = await selectLoad({ region, path, total }, layout, regions);
    if (!actsOnFreeUnknown(nodalSum([port]), layout.fixed)) {
      refuse(path, 'cannot move, as the supports hold all its nodes in its direction');
    }
    layout.keep(port.cells);
    return port;
  };

  await laySupports(problem.supports, layout, regions);
  regions.checkVector(problem.input.force, 'input.force');
  regions.checkVector(problem.output.direction, 'output.direction');
  const input = await layPort('input', problem.input.region, problem.input.force);
  const output = await layPort('output', problem.output.region, unit(problem.output.direction));
  checkSupports(layout, [input, output], TERMS);
  requireJoined(layout, input, output);
  return {
    physics: 'mechanism',
    ...finishLayout(problem, layout, TERMS),
    ...problem.material,
    input: nodalSum([input]),
    output: nodalSum([output]),
    springs: nodalSum([
      springAt(input, problem.input.stiffness),
      springAt(output, problem.output.stiffness),
    ]),
  };
}
