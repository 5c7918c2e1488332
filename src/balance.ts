import { HewnError } from './errors.ts';
import type { Field, Grid } from './grid/grid.ts';
import type { Model } from './grid/model.ts';
import { fieldsOfCase } from './physics/stress.ts';
import { sizeOf } from './physics/units.ts';
import type { CaseFindings, Findings, Resultant } from './record.ts';
import { spelt } from './text.ts';

/** The solver's tolerance leaves about 1% in a beam 250 times as long as it is deep. */
const MOST_IMBALANCE = 0.05;
/** Moments that all but vanish are measured against the load at this share of the grid's length. */
const LEAST_ARM = 0.1;
/** With less of the strain energy than this in the solid, it is the void that bears the load. */
const LEAST_SOLID_ENERGY = 0.01;

function momentAboutCentre(
  { origin, cells, cellSize }: Grid,
  { force, moment }: Resultant,
): number[] {
  const centre = origin.map((low, axis) => low + (cellSize * cells[axis]) / 2);
  return moment.map((value, k) => {
    const [a, b] = moment.length === 1 ? [0, 1] : [(k + 1) % 3, (k + 2) % 3];
    return value - (centre[a] * force[b] - centre[b] * force[a]);
  });
}

/** |Σv| over Σ|v| + `least`. */
function remainderOf(vectors: readonly (readonly number[])[], least: number): number {
  const sum = vectors[0].map((_, k) => vectors.reduce((total, vector) => total + vector[k], 0));
  const size = vectors.reduce((total, vector) => total + Math.hypot(...vector), least);
  return size === 0 ? 0 : Math.hypot(...sum) / size;
}

/** The share of force or of moment that is left over. `nodal` is Σ|f| over the loaded nodes. */
export function imbalanceOf(
  grid: Grid,
  { load, reactions }: Pick<CaseFindings, 'load' | 'reactions'>,
  nodal: number,
): number {
  const all = [load, ...reactions];
  const net = Math.hypot(...load.force);
  const size = Math.max(nodal, net);
  const forces = all.map(({ force }) => force);
  const moments = all.map((each) => momentAboutCentre(grid, each));
  const arm = LEAST_ARM * grid.cellSize * Math.max(...grid.cells);
  return Math.max(remainderOf(forces, size - net), remainderOf(moments, arm * size));
}

/**
 * Findings whose reactions balance the loads. The reactions come from the displacements by the
 * host's own arithmetic, so they check the whole solve. A load that only void holds has none.
 */
export function balanced(
  model: Model,
  fields: readonly Field[],
  findings: Findings,
  warn?: (warning: string) => void,
): Findings {
  if (model.physics !== 'elasticity' || !findings.cases) return findings;
  const { grid, loadCases, youngsModulus } = model;
  const cases = findings.cases.map((found, index) => {
    const imbalance = imbalanceOf(grid, found, sizeOf(loadCases[index].forces));
    if (imbalance <= MOST_IMBALANCE) return found;
    const name = `load case "${spelt(found.name)}"`;
    const squares = fieldsOfCase(fields, index).stress.reduce((sum, value) => sum + value ** 2, 0);
    const solidEnergy = (squares * grid.cellSize ** grid.cells.length) / youngsModulus;
    if (solidEnergy < LEAST_SOLID_ENERGY * found.compliance) {
      warn?.(`design: only void holds ${name}, so it has no reactions.`);
      return { ...found, reactions: [] };
    }
    throw new HewnError(
      'solver',
      `The reactions of ${name} do not balance its loads, by ${Math.round(100 * imbalance)}%. ` +
        'The part is too slender for single precision, or a GPU computes wrongly: try the CPU.',
    );
  });
  return { ...findings, cases };
}
