import { imbalanceOf } from '../balance.ts';
import { cellAlong } from '../cut/elements.ts';
import { HewnError } from '../errors.ts';
import type { Assembly } from '../fem/assembly.ts';
import type { Displaced } from '../fem/beds.ts';
import { liftedCase, type Laid } from '../fem/lifting.ts';
import type { Mesh } from '../fem/mesh.ts';
import { sizeOf, type NestedSolution, type NodalField } from '../fem/system.ts';
import { ResultantSum } from '../physics/reactions.ts';
import type { Resultant } from '../record.ts';
import type { Stopping } from '../solver/conjugate-gradients.ts';
import { spelt } from '../text.ts';

/** Of the loads and the reactions together: the imbalance that a solve aims at, and the most that may stay. */
const BALANCED = 1e-3;
const MOST_IMBALANCE = 0.01;
/** Single precision gains nothing below this. */
const LEAST_TOLERANCE = 1e-8;

/** The sum of nodal forces. That of nodal powers is the first component of its force. */
export function resultantOf(mesh: Mesh, forces: NodalField): Resultant {
  const { dimension, nodeCount, incidence } = mesh;
  const components = forces.length / nodeCount;
  const [sum, position] = [new ResultantSum(mesh.lattice), [0, 0, 0]];
  for (let i = 0; i < forces.length; i++) {
    if (forces[i] === 0) continue;
    const slot = incidence.order[incidence.starts[Math.floor(i / components)]];
    for (let axis = 0; components > 1 && axis < dimension; axis++)
      position[axis] = cellAlong(mesh, slot >> dimension, axis) + ((slot >> axis) & 1);
    sum.add(position, i % components, forces[i]);
  }
  return sum.resultant;
}

/** The share of force or of moment that the springs leave over in a state, by the host's own arithmetic. */
function imbalanceIn(assembly: Assembly, index: number): (state: Displaced) => number {
  const { mesh, conditions } = assembly;
  const forces = assembly.loadOf(index);
  // Powers have no moment, so they are all put at one place.
  const placed = (each: Resultant): Resultant =>
    conditions.physics === 'heat' ? { ...each, moment: each.moment.map(() => 0) } : each;
  const [load, size] = [
    placed(resultantOf(mesh, forces)),
    forces.some(Boolean) ? sizeOf(forces) : 0,
  ];
  return (state) =>
    imbalanceOf(
      conditions.grid,
      { load, reactions: assembly.forcesOfBeds(state, index).map(placed) },
      size,
    );
}

/**
 * Solves a load case until its reactions balance too, and refuses it if they never do. A slender
 * part has so much energy in bending that a small error of energy hides a large one of force.
 */
export async function solveInBalance(
  laid: Laid,
  index: number,
  stopping: Stopping,
): Promise<NestedSolution> {
  const { assembly, system } = laid;
  const { load, restore, restoreNested } = await liftedCase(laid, index, stopping);
  const imbalanceAt = imbalanceIn(assembly, index);
  const nested = await system.solveNested(load, stopping);
  let { fine } = nested;
  let imbalance = imbalanceAt(restore(fine));
  for (let { tolerance } = stopping; imbalance > BALANCED && tolerance > LEAST_TOLERANCE;) {
    tolerance *= Math.min(BALANCED / imbalance, 0.1);
    fine = await system.solve(load, { ...stopping, tolerance }, fine.u);
    imbalance = imbalanceAt(restore(fine));
  }
  if (imbalance <= MOST_IMBALANCE) return restoreNested({ ...nested, fine });
  throw new HewnError(
    'solver',
    `The shape's reactions in load case "${spelt(assembly.conditions.cases[index].name)}" do not balance its loads. ` +
      'Its supports leave it free to move, or it is too slender for single precision.',
  );
}
