import { imbalanceOf } from '../balance.ts';
import { cellAlong } from '../cut/elements.ts';
import { HewnError } from '../errors.ts';
import type { Assembly } from '../fem/assembly.ts';
import { solveCaseNested, type Laid } from '../fem/lifting.ts';
import type { Mesh } from '../fem/mesh.ts';
import { sizeOf, stiffnessUnit, type NestedSolution, type NodalField } from '../fem/system.ts';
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

/** −S·u: what all the springs, those of the supports too, put on the part. */
function springForces({ mesh, springs, conditions }: Assembly, u: NodalField): NodalField {
  const { count, corners, dimension, nodeCount } = mesh;
  const [components, each] = [u.length / nodeCount, 1 << dimension];
  const unit = stiffnessUnit(conditions, mesh);
  const forces = new Float32Array(u.length);
  for (let element = 0; element < count; element++) {
    for (let a = 0; springs.entries[element] > 0 && a < each; a++) {
      for (let i = 0; i < components; i++) {
        let sum = 0;
        for (let b = 0; b < each; b++) {
          const first = components * corners[each * element + b];
          for (let k = 0; k < components; k++)
            sum += springs.entry(element, a, i, b, k) * u[first + k];
        }
        forces[components * corners[each * element + a] + i] -= unit * sum;
      }
    }
  }
  return forces;
}

/** The share of force or of moment that the reactions leave over, by the host's own arithmetic. */
function imbalanceAt(assembly: Assembly, forces: NodalField, u: NodalField): number {
  const { mesh, conditions } = assembly;
  const [load, reaction] = [forces, springForces(assembly, u)].map((f) => resultantOf(mesh, f));
  return imbalanceOf(conditions.grid, { load, reactions: [reaction] }, sizeOf(forces));
}

/**
 * Solves a load case until its reactions balance too, and refuses it if they never do. A slender
 * part has so much energy in bending that a small error of energy hides a large one of force.
 */
export function solveInBalance(laid: Laid, index: number, stopping: Stopping): Promise<NestedSolution> {
  return solveCaseNested(laid, index, stopping, (load) => balance(laid, index, load, stopping));
}

async function balance({ assembly, system }: Laid, index: number, load: NodalField, stopping: Stopping): Promise<NestedSolution> {
  const nested = await system.solveNested(load, stopping);
  let { fine } = nested;
  let imbalance = imbalanceAt(assembly, load, fine.u);
  for (let { tolerance } = stopping; imbalance > BALANCED && tolerance > LEAST_TOLERANCE;) {
    tolerance *= Math.min(BALANCED / imbalance, 0.1);
    fine = await system.solve(load, { ...stopping, tolerance }, fine.u);
    imbalance = imbalanceAt(assembly, load, fine.u);
  }
  if (imbalance <= MOST_IMBALANCE) return { ...nested, fine };
  throw new HewnError(
    'solver',
    `The shape's reactions in load case "${spelt(assembly.conditions.cases[index].name)}" do not balance its loads. ` +
      'Its supports leave it free to move, or it is too slender for single precision.',
  );
}
