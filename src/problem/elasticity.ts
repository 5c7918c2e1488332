import type { ElasticityModel } from '../grid/model.ts';
import { finishLayout } from './design-space.ts';
import type { Layout } from './layout.ts';
import { selectLoad, workingSum } from './loads.ts';
import type { Load } from './loads.ts';
import { AXIS_NAMES, refuse } from './messages.ts';
import type { Terms } from './messages.ts';
import type { RegionReader } from './regions.ts';
import type { ProblemOf, Supports } from './schema.ts';
import { checkSupports } from './support-check.ts';

const TERMS: Terms = {
  support: 'support',
  load: 'load',
  loadVerb: 'loads',
  amount: 'force',
  keepers: 'keepSolid, supports and loads',
};

export async function laySupports(
  supports: Supports,
  layout: Layout,
  regions: RegionReader,
): Promise<void> {
  for (const [i, { region, fix }] of supports.entries()) {
    if (fix.includes('z') && layout.grid.cells.length === 2) {
      refuse(`supports[${i}].fix`, 'has "z", but the problem is 2D');
    }
    const path = `supports[${i}].region`;
    const axes = fix.reduce((bits, name) => bits | (1 << AXIS_NAMES.indexOf(name)), 0);
    layout.hold(await regions.shapesOf(region, path), path, axes);
  }
}

/** Lays the supports and loads on the layout. Cases are in the order in which they first appear. */
export async function elasticityModel(
  problem: ProblemOf<'elasticity'>,
  layout: Layout,
  regions: RegionReader,
): Promise<ElasticityModel> {
  await laySupports(problem.supports, layout, regions);

  const loads: (Load & { caseName: string })[] = [];
  for (const [i, { region, force, case: name = 'default' }] of problem.loads.entries()) {
    const path = `loads[${i}]`;
    regions.checkVector(force, `${path}.force`);
    const load = await selectLoad({ region, path, total: force }, layout, regions);
    layout.keep(load.cells);
    loads.push({ ...load, caseName: String(name) });
  }

  const names = [...new Set(loads.map(({ caseName }) => caseName))];
  const loadCases = names.map((name) => {
    const members = loads.filter(({ caseName }) => caseName === name);
    const subject = names.length > 1 ? `case "${name}"` : undefined;
    return { name, forces: workingSum(members, layout, TERMS, subject) };
  });
  checkSupports(layout, loads, TERMS);
  return {
    physics: 'elasticity',
    ...finishLayout(problem, layout, TERMS),
    ...problem.material,
    loadCases,
  };
}
