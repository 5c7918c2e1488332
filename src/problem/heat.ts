import type { HeatModel } from '../grid/model.ts';
import { finishLayout } from './design-space.ts';
import type { Layout } from './layout.ts';
import { selectRegion, spread, workingSum } from './loads.ts';
import type { Load } from './loads.ts';
import { conductorOf } from './material.ts';
import type { Terms } from './messages.ts';
import type { RegionReader } from './regions.ts';
import type { ProblemOf } from './schema.ts';
import { checkSupports } from './support-check.ts';
import { symbolsOf } from './units.ts';

const TERMS: Terms = {
  support: 'sink',
  load: 'source',
  loadVerb: 'heats',
  amount: 'power',
  keepers: 'keepSolid and sinks',
  isScalar: true,
};

/** Lays the sinks and sources on the layout. Void conducts too, so a source keeps no cell. */
export async function heatModel(
  problem: ProblemOf<'heat'>,
  layout: Layout,
  regions: RegionReader,
): Promise<HeatModel> {
  for (const [i, { region }] of problem.sinks.entries()) {
    const path = `sinks[${i}].region`;
    layout.hold(await regions.shapesOf(region, path), path, 1);
  }

  const loads: Load[] = [];
  for (const [i, { region, power }] of problem.sources.entries()) {
    const path = `sources[${i}]`;
    const selection = await selectRegion(region, path, layout, regions);
    loads.push({ ...spread(selection, [power]), path, cells: selection.cells });
  }

  const sources = workingSum(loads, layout, TERMS);
  checkSupports(layout, loads, TERMS);
  return {
    physics: 'heat',
    ...finishLayout(problem, layout, TERMS),
    ...conductorOf(problem, layout.warn),
    units: symbolsOf(problem.units),
    sources,
  };
}
