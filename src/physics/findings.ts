import { cellShape, dimensionOf, indexOf, nodeShape, positionOf } from '../grid/grid.ts';
import type { Field, Grid } from '../grid/grid.ts';
import { Cell, type ElasticityModel, type LoadCase, type Model } from '../grid/model.ts';
import type { CaseFindings, Findings, Resultant } from '../record.ts';
import { reactionsOf, ResultantSum } from './reactions.ts';
import { fieldsOfCase, peakCell } from './stress.ts';

/** A sharp design as its weight sees it. */
interface Body {
  readonly volume: number;
  /** In cells from the grid's origin. */
  readonly centroid: readonly number[];
  /** For each node, how many solid cells have it as a corner. */
  readonly cellsAround: Uint8Array;
}

function bodyOf(grid: Grid, design: Uint8Array): Body {
  const [d, cells, nodes] = [dimensionOf(grid), cellShape(grid), nodeShape(grid)];
  const offsets = Array.from({ length: 2 ** d }, (_, a) =>
    indexOf(nodes, ...positionOf([2, 2, 2], a)),
  );
  const cellsAround = new Uint8Array(nodes[0] * nodes[1] * nodes[2]);
  const sums = [0, 0, 0];
  let count = 0;
  for (let z = 0, cell = 0; z < cells[2]; z++) {
    for (let y = 0; y < cells[1]; y++) {
      for (let x = 0; x < cells[0]; x++, cell++) {
        if (!design[cell]) continue;
        count++;
        sums[0] += x;
        sums[1] += y;
        sums[2] += z;
        const first = indexOf(nodes, x, y, z);
        for (const offset of offsets) cellsAround[first + offset]++;
      }
    }
  }
  const centroid = sums.map((sum, axis) => (axis < d ? sum / Math.max(count, 1) + 0.5 : 0));
  return { volume: count * grid.cellSize ** d, centroid, cellsAround };
}

function loadOf(grid: Grid, { forces, bodyForce }: LoadCase, body: Body): Resultant {
  const d = dimensionOf(grid);
  const sum = new ResultantSum(grid);
  forces.nodes.forEach((node, i) => {
    const position = positionOf(nodeShape(grid), node);
    for (let axis = 0; axis < d; axis++) sum.add(position, axis, forces.values[d * i + axis]);
  });
  bodyForce?.forEach((value, axis) => sum.add(body.centroid, axis, value * body.volume));
  return sum.resultant;
}

/** fᵀu, and the largest displacement of the solid. */
function motionOf(
  grid: Grid,
  { forces, bodyForce = [] }: LoadCase,
  { cellsAround }: Body,
  u: Float32Array,
): Pick<CaseFindings, 'compliance' | 'maxDisplacement'> {
  const d = dimensionOf(grid);
  const moved = [0, 0, 0];
  let most = 0;
  for (let node = 0; node < cellsAround.length; node++) {
    if (!cellsAround[node]) continue;
    let square = 0;
    for (let axis = 0; axis < d; axis++) {
      square += u[d * node + axis] ** 2;
      moved[axis] += cellsAround[node] * u[d * node + axis];
    }
    most = Math.max(most, square);
  }
  const ofWeight = bodyForce.reduce((sum, value, axis) => sum + value * moved[axis], 0);
  const ofForces = forces.values.reduce(
    (sum, value, i) => sum + value * u[d * forces.nodes[Math.floor(i / d)] + (i % d)],
    0,
  );
  const compliance = ofForces + ofWeight * (grid.cellSize / 2) ** d;
  return { compliance, maxDisplacement: Math.sqrt(most) };
}

function casesOf(
  model: ElasticityModel,
  design: Uint8Array,
  body: Body,
  fields: readonly Field[],
): CaseFindings[] {
  const { grid, yieldStrength } = model;
  return model.loadCases.map((loadCase, index) => {
    const { u, stress } = fieldsOfCase(fields, index);
    const peak = peakCell(stress, model.singular);
    const position = positionOf(cellShape(grid), peak);
    const { compliance, maxDisplacement } = motionOf(grid, loadCase, body, u);
    const reactions = reactionsOf(model, design, loadCase, u);
    const ofMoves = reactions.reduce(
      (sum, { force }, i) =>
        force.reduce((all, part, k) => all + part * (loadCase.moves?.[i]?.[k] ?? 0), sum),
      0,
    );
    return {
      name: loadCase.name,
      weight: loadCase.weight ?? 1,
      compliance: compliance - ofMoves,
      maxDisplacement,
      maxVonMises: stress[peak],
      maxVonMisesAt: grid.origin.map((low, axis) => low + grid.cellSize * (position[axis] + 0.5)),
      ...(yieldStrength && stress[peak] > 0 && { safetyFactor: yieldStrength / stress[peak] }),
      load: loadOf(grid, loadCase, body),
      reactions,
    };
  });
}

/** What the analysis of a sharp design tells an engineer. Sums are in f64. */
export function findingsOf(model: Model, design: Uint8Array, fields: readonly Field[]): Findings {
  const { grid, cells, units } = model;
  if (model.physics !== 'elasticity') return { ...(units && { units }) };
  const density = model.density && model.density * (model.thickness ?? 1);
  const body = bodyOf(grid, design);
  const domainCells = cells.reduce((count, cell) => count + Number(cell !== Cell.outside), 0);
  const domainVolume = domainCells * grid.cellSize ** grid.cells.length;
  return {
    ...(units && { units }),
    ...(density && { mass: density * body.volume, solidMass: density * domainVolume }),
    cases: casesOf(model, design, body, fields),
  };
}
