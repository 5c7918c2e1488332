import type { ElasticityModel } from '../grid/model.ts';
import { finishLayout } from './design-space.ts';
import type { Layout } from './layout.ts';
import { loadCasesOf } from './load-cases.ts';
import type { Load } from './load-cases.ts';
import { AXIS_NAMES, refuse } from './messages.ts';
import type { RegionReader } from './regions.ts';
import type { ElasticityProblem } from './schema.ts';
import { checkSupports } from './support-check.ts';

/** Lays the supports and loads on the layout. */
export async function elasticityModel(
  problem: ElasticityProblem,
  layout: Layout,
  regions: RegionReader,
): Promise<ElasticityModel> {
  for (const [i, { region, fix }] of problem.supports.entries()) {
    if (fix.includes('z') && layout.grid.cells.length === 2) {
      refuse(`supports[${i}].fix`, 'has "z", but the problem is 2D');
    }
    const path = `supports[${i}].region`;
    const { heldCells, nodes } = layout.select(await regions.shapesOf(region, path), path);
    const axes = fix.reduce((bits, name) => bits | (1 << AXIS_NAMES.indexOf(name)), 0);
    for (const node of nodes) layout.fixed[node] |= axes;
    layout.keep(heldCells);
  }

  const loads: Load[] = [];
  for (const [i, { region, force, case: name = 'default' }] of problem.loads.entries()) {
    const path = `loads[${i}]`;
    regions.checkVector(force, `${path}.force`);
    const shapes = await regions.shapesOf(region, `${path}.region`);
    if (shapes.some(({ flatAxes }) => flatAxes.length !== shapes[0].flatAxes.length)) {
      refuse(
        `${path}.region`,
        'mixes volumes, faces, edges or points; give each kind its own load',
      );
    }
    const selection = layout.select(shapes, `${path}.region`);
    layout.keep(selection.cells);
    loads.push({ ...selection, path, force, caseName: String(name) });
  }

  const loadCases = loadCasesOf(loads, layout);
  checkSupports(layout, loads);
  return {
    physics: 'elasticity',
    ...finishLayout(problem, layout),
    ...problem.material,
    loadCases,
  };
}
