import type { HeatModel } from '../grid/model.ts';
import { cellStiffness } from '../grid/springs.ts';
import { coveredBy, layConvection } from './convection.ts';
import { finishLayout } from './design-space.ts';
import type { Layout } from './layout.ts';
import { nodalSum, selectShared, spread, workingSum } from './loads.ts';
import type { Load } from './loads.ts';
import { conductorOf } from './material.ts';
import type { Terms } from './messages.ts';
import { crossWorkOf, refuseOverlaps } from './moves.ts';
import type { RegionReader } from './regions.ts';
import type { ProblemOf } from './schema.ts';
import { temperaturesOf } from './schema/thermal.ts';
import type { Shape } from './shapes.ts';
import { checkSupports } from './support-check.ts';
import { layMoved } from './supports.ts';
import { symbolsOf } from './units.ts';

const TERMS: Terms = {
  support: 'sink',
  load: 'source',
  loadVerb: 'heats',
  amount: 'power',
  keepers: 'keepSolid and sinks',
  isScalar: true,
};

/** Lays the sinks, the convection and the sources on the layout. Void conducts too, so a source keeps no cell. */
export async function heatModel(
  problem: ProblemOf<'heat'>,
  layout: Layout,
  regions: RegionReader,
): Promise<HeatModel> {
  const { sinks, convection = [] } = problem;
  const own = convection.find(({ region }) => !region);
  const reference = own?.ambient ?? Math.min(...temperaturesOf(problem));
  const conductor = conductorOf(problem, layout.warn);
  const [covering, rises]: [Shape[], number[]] = [[], []];
  for (const [i, { region, temperature = 0 }] of sinks.entries()) {
    const path = `sinks[${i}].region`;
    const shapes = await regions.shapesOf(region, path);
    layout.supports.push(
      temperature === reference
        ? { nodes: layout.hold(shapes, path, 1).nodes, axes: 1 }
        : layMoved(shapes, 1, 1, path, layout),
    );
    covering.push(...shapes);
    rises.push(temperature - reference);
  }
  refuseOverlaps(layout, 'sinks', [...sinks.keys()], rises);

  const loads: Load[] = [];
  for (const [i, { region, power }] of problem.sources.entries()) {
    const path = `sources[${i}]`;
    const shapes = await regions.shapesOf(region, `${path}.region`);
    const selection = selectShared(shapes, `${path}.region`, layout);
    loads.push({ ...spread(selection, [power]), path, cells: selection.cells });
    if (selection.heldCells.length === 0) covering.push(...shapes);
  }

  const { grid } = layout;
  const inContact = [...covering];
  const faceArea = cellStiffness({ ...problem, grid }, grid.cellSize);
  const conductance = cellStiffness({ ...problem, grid }, conductor.conductivity);
  for (const [i, { region, coefficient, ambient }] of convection.entries()) {
    if (!region) continue;
    const path = `convection[${i}].region`;
    const shapes = await regions.shapesOf(region, path);
    layout.supports.push(
      await layConvection(shapes, inContact, (coefficient * faceArea) / conductance, path, layout),
    );
    covering.push(...shapes);
    rises.push(ambient - reference);
  }

  const moves = rises.some(Boolean) ? rises.map((rise) => (rise ? [rise] : undefined)) : undefined;
  const sources = moves ? nodalSum(loads) : workingSum(loads, layout, TERMS);
  // Every piece has a surface of its own, by which its heat can leave.
  if (own) layout.thin?.report(loads.map(({ cells }) => cells));
  else checkSupports(layout, loads, TERMS);
  return {
    physics: 'heat',
    ...finishLayout(problem, layout, TERMS),
    ...conductor,
    units: symbolsOf(problem.units),
    sources,
    reference,
    moves,
    crossWork: crossWorkOf([{ forces: sources, moves }], 0),
    film: own && { coefficient: own.coefficient, covered: coveredBy(covering, layout) },
  };
}
