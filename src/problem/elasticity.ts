import type { ElasticityModel, Support } from '../grid/model.ts';
import { layDisplacementLimits, stressLimitOf } from './design-limits.ts';
import { finishLayout } from './design-space.ts';
import type { Layout } from './layout.ts';
import { sumCase, warnOfStrayCases, type BodyLoad } from './load-cases.ts';
import { bodyForceOf } from './load-kinds/body.ts';
import { loadOn } from './load-kinds/on-region.ts';
import type { Load } from './loads.ts';
import { solidOf } from './material.ts';
import { AXIS_NAMES, refuse } from './messages.ts';
import type { Terms } from './messages.ts';
import type { RegionReader } from './regions.ts';
import type { ProblemOf, Supports } from './schema.ts';
import { caseOf } from './schema/loading.ts';
import type { Shape } from './shapes.ts';
import { singularCells } from './singular.ts';
import { checkSupports } from './support-check.ts';
import { symbolsOf } from './units.ts';

const TERMS: Terms = {
  support: 'support',
  load: 'load',
  loadVerb: 'loads',
  amount: 'force',
  keepers: 'keepSolid, supports and loads',
};

export async function laySupports(
  given: Supports,
  layout: Layout,
  regions: RegionReader,
): Promise<{ supports: Support[]; shapes: Shape[] }> {
  const supports: Support[] = [];
  const shapes: Shape[][] = [];
  for (const [i, { region, fix }] of given.entries()) {
    if (fix.includes('z') && layout.grid.cells.length === 2) {
      refuse(`supports[${i}].fix`, 'has "z", but the problem is 2D');
    }
    const path = `supports[${i}].region`;
    const axes = fix.reduce((bits, name) => bits | (1 << AXIS_NAMES.indexOf(name)), 0);
    shapes.push(await regions.shapesOf(region, path));
    supports.push({ nodes: layout.hold(shapes[i], path, axes).nodes, axes });
  }
  return { supports, shapes: shapes.flat() };
}

/** Lays the supports and loads on the layout. Cases are in the order in which they first appear. */
export async function elasticityModel(
  problem: ProblemOf<'elasticity'>,
  layout: Layout,
  regions: RegionReader,
): Promise<ElasticityModel> {
  const { units, limits, thickness = 1 } = problem;
  const solid = solidOf(problem, layout.warn);
  const stress = limits && stressLimitOf(limits, solid);
  const { supports, shapes } = await laySupports(problem.supports, layout, regions);

  const body = { ...solid, units, dimension: layout.grid.cells.length };
  const loads: (Load | BodyLoad)[] = [];
  for (const [i, given] of problem.loads.entries()) {
    const path = `loads[${i}]`;
    if (given.region) {
      const members = await regions.shapesOf(given.region, `${path}.region`);
      const pressure = thickness * (given.pressure ?? 0);
      const load = loadOn(members, { ...given, pressure }, path, layout, regions);
      layout.keep(load.cells);
      shapes.push(...members);
      loads.push(load);
    } else {
      const perVolume = bodyForceOf(given, path, body, regions, layout.warn);
      loads.push({ path, bodyForce: perVolume.map((force) => thickness * force) });
    }
  }

  const names = [...new Set(problem.loads.map(caseOf))];
  warnOfStrayCases(problem.loads, layout.warn);
  const weights = new Map(Object.entries(problem.caseWeights ?? {}));
  const loadCases = names.map((name) => {
    const members = loads.filter((_, i) => caseOf(problem.loads[i]) === name);
    const subject = names.length > 1 ? `case "${name}"` : undefined;
    return { name, weight: weights.get(name), ...sumCase(members, layout, TERMS, subject) };
  });
  const displacement = await layDisplacementLimits(limits ?? {}, names, layout, regions);
  checkSupports(layout, [...loads, ...displacement], TERMS);
  const space = finishLayout(problem, layout, TERMS);
  return {
    physics: 'elasticity',
    ...space,
    ...solid,
    units: symbolsOf(units),
    supports,
    loadCases,
    limits: limits && { displacement, stress },
    singular: singularCells(shapes, layout, space),
  };
}
