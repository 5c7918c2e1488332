import type { ElasticityModel } from '../grid/model.ts';
import { cellStiffness } from '../grid/springs.ts';
import { layDisplacementLimits, stressLimitOf } from './design-limits.ts';
import { finishLayout } from './design-space.ts';
import type { Layout } from './layout.ts';
import { sumCase, sumMovedCase, warnOfStrayCases, type BodyLoad } from './load-cases.ts';
import { bodyForceOf } from './load-kinds/body.ts';
import { layMasses } from './load-kinds/masses.ts';
import { loadOn } from './load-kinds/on-region.ts';
import { layRigid, type RigidLoad } from './load-kinds/rigid.ts';
import { forEachCellAt } from './load-path.ts';
import type { Load } from './loads.ts';
import { solidOf } from './material.ts';
import { refuse, type Terms } from './messages.ts';
import { crossWorkOf } from './moves.ts';
import type { RegionReader } from './regions.ts';
import type { ProblemOf } from './schema.ts';
import { caseNamesOf, caseOf } from './schema/loading.ts';
import { singularCells } from './singular.ts';
import { checkSupports } from './support-check.ts';
import { laySupports } from './supports.ts';
import { symbolsOf } from './units.ts';

const TERMS: Terms = {
  support: 'support',
  load: 'load',
  loadVerb: 'loads',
  amount: 'force',
  keepers: 'keepSolid, supports and loads',
};

function cellsAt(layout: Layout, nodes: Uint32Array): Uint32Array {
  const cells: number[] = [];
  for (const node of nodes)
    forEachCellAt(layout, node, (cell) => layout.cells[cell] && cells.push(cell));
  return Uint32Array.from(cells);
}

/** Lays the supports and loads on the layout. Cases are in the order in which they first appear. */
export async function elasticityModel(
  problem: ProblemOf<'elasticity'>,
  layout: Layout,
  regions: RegionReader,
): Promise<ElasticityModel> {
  const { units, limits, thickness = 1 } = problem;
  const solid = solidOf(problem, layout.warn);
  const vibrates = problem.maximize === 'frequency' || limits?.frequency !== undefined;
  const buckles = problem.maximize === 'buckling' || limits?.bucklingFactor !== undefined;
  if (vibrates && !solid.density)
    refuse(
      limits?.frequency ? 'limits.frequency' : 'maximize',
      'a frequency needs material.density, or a named material',
    );
  const stress = limits && stressLimitOf(limits, solid);
  const stiffness = cellStiffness({ grid: layout.grid, thickness }, solid.youngsModulus);
  const shapes = await laySupports(problem.supports, stiffness, layout, regions);
  const masses = await layMasses(problem.masses ?? [], layout, regions);
  shapes.push(...masses.flatMap((mass) => mass.shapes));

  const body = { ...solid, units, dimension: layout.grid.cells.length };
  const loads: (Load | BodyLoad)[] = [];
  const rigid: RigidLoad[] = [];
  for (const [i, given] of problem.loads.entries()) {
    const path = `loads[${i}]`;
    if (given.region) {
      const members = await regions.shapesOf(given.region, `${path}.region`);
      const pressure = thickness * (given.pressure ?? 0);
      const load = await loadOn(members, { ...given, pressure }, path, layout, regions);
      layout.keep(load.cells);
      shapes.push(...members);
      loads.push(load);
      if (given.rigid) rigid.push({ path, given, shapes: members });
    } else {
      const perVolume = bodyForceOf(given, path, body, regions, layout.warn);
      loads.push({ path, bodyForce: perVolume.map((force) => thickness * force) });
    }
  }

  const names = caseNamesOf(problem);
  warnOfStrayCases(problem.loads, layout.warn);
  const weights = new Map(Object.entries(problem.caseWeights ?? {}));
  const loadCases = names.map((name) => {
    const members = loads.filter((_, i) => caseOf(problem.loads[i]) === name);
    // The force on a unit of mass, as `bodyForce` is that on a unit of volume, or in 2D of area.
    const pull = layout.grid.cells.map(
      (_, axis) =>
        members.reduce((sum, load) => sum + ('bodyForce' in load ? load.bodyForce[axis] : 0), 0) /
        (thickness * (solid.density ?? 1)),
    );
    if (pull.some(Boolean)) members.push(...masses.map((mass) => mass.weightUnder(pull)));
    const subject = names.length > 1 ? `case "${name}"` : undefined;
    const moves = problem.supports.map((each) =>
      caseOf(each) === name ? each.displacement : undefined,
    );
    const sum = moves.some(Boolean)
      ? sumMovedCase(members, moves, layout, TERMS, subject)
      : sumCase(members, layout, TERMS, subject);
    return { name, weight: weights.get(name), ...sum };
  });
  const displacement = await layDisplacementLimits(limits ?? {}, names, layout, regions);
  const moved = layout.supports.flatMap(({ isMoved, nodes }, i) =>
    isMoved ? [{ path: `supports[${i}]`, cells: cellsAt(layout, nodes) }] : [],
  );
  checkSupports(layout, [...loads, ...masses, ...moved, ...displacement], TERMS);
  const space = finishLayout(problem, layout, TERMS);
  return {
    physics: 'elasticity',
    ...space,
    ...solid,
    units: symbolsOf(units),
    supports: layout.supports,
    rigid: await layRigid(rigid, layout),
    loadCases,
    ...(solid.density && masses.length > 0 && { masses: masses.map((each) => each.inertia()) }),
    crossWork: crossWorkOf(loadCases, space.solidLimit * space.grid.cellSize ** body.dimension),
    ...((vibrates || buckles) && { modal: { vibrates, buckles } }),
    limits: limits && { displacement, stress },
    singular: singularCells(shapes, layout, space),
  };
}
