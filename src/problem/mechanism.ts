import { cellShape } from '../grid/grid.ts';
import type { MechanismModel, NodalVector } from '../grid/model.ts';
import { findPieces } from '../grid/pieces.ts';
import { cellStiffness } from '../grid/springs.ts';
import { finishLayout } from './design-space.ts';
import type { Layout } from './layout.ts';
import { actsOnFreeUnknown, nodalSum, selectRegion, spread } from './loads.ts';
import type { Load } from './loads.ts';
import { solidOf } from './material.ts';
import { refuse, type Terms } from './messages.ts';
import type { RegionReader } from './regions.ts';
import type { Place, ProblemOf } from './schema.ts';
import type { Selection } from './selection.ts';
import { checkSupports } from './support-check.ts';
import { laySupports } from './supports.ts';
import { symbolsOf } from './units.ts';

const TERMS: Terms = {
  support: 'support',
  load: 'port',
  loadVerb: 'lies on',
  amount: 'force',
  keepers: 'keepSolid, supports, input and output',
};

interface Port extends Load {
  readonly selection: Selection;
  readonly total: readonly number[];
}

function unit(vector: readonly number[]): number[] {
  const length = Math.hypot(...vector);
  return vector.map((component) => component / length);
}

/** The diagonal of k·d·dᵀ, with d the port's unit direction. */
function springAt(port: Port, stiffness: number): NodalVector {
  return spread(
    port.selection,
    unit(port.total).map((component) => stiffness * component ** 2),
  );
}

function requireJoined(layout: Layout, input: Load, output: Load): void {
  const { labels } = findPieces(cellShape(layout.grid), layout.cells);
  const driven = new Set(input.cells.map((cell) => labels[cell]));
  if (output.cells.some((cell) => driven.has(labels[cell]))) return;
  layout.refuse('output', 'lies on a piece of the domain that no material joins to the input');
}

/** Lays the supports and the two ports on the layout. */
export async function mechanismModel(
  problem: ProblemOf<'mechanism'>,
  layout: Layout,
  regions: RegionReader,
): Promise<MechanismModel> {
  const layPort = async (path: string, region: Place, total: number[]): Promise<Port> => {
    const selection = await selectRegion(region, path, layout, regions);
    const port = { ...spread(selection, total), path, cells: selection.cells, selection, total };
    if (!actsOnFreeUnknown(port, layout.fixed)) {
      layout.refuse(path, 'cannot move, as the supports hold all its nodes in its direction');
    }
    layout.keep(port.cells);
    return port;
  };

  const { youngsModulus, poissonRatio } = solidOf(problem, layout.warn);
  const moved = problem.supports.findIndex(({ displacement }) => displacement);
  if (moved >= 0)
    refuse(
      `supports[${moved}].displacement`,
      'is for elasticity; a mechanism is driven by its input',
    );
  const stiffness = cellStiffness({ ...problem, grid: layout.grid }, youngsModulus);
  await laySupports(problem.supports, stiffness, layout, regions);
  regions.checkVector(problem.input.force, 'input.force');
  regions.checkVector(problem.output.direction, 'output.direction');
  const input = await layPort('input', problem.input.region, problem.input.force);
  const output = await layPort('output', problem.output.region, unit(problem.output.direction));
  checkSupports(layout, [input, output], TERMS);
  requireJoined(layout, input, output);
  return {
    physics: 'mechanism',
    ...finishLayout(problem, layout, TERMS),
    units: symbolsOf(problem.units),
    youngsModulus,
    poissonRatio,
    input: nodalSum([input]),
    output: nodalSum([output]),
    springs: nodalSum([
      springAt(input, problem.input.stiffness),
      springAt(output, problem.output.stiffness),
    ]),
  };
}
