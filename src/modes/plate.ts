// A 2D part bends out of its plane as a Reissner–Mindlin plate. A node has the deflection w, and two
// rotations in the form a = θ·t/√12, the root mean square of the displacement z·θ that they cause.
// Then a has the stiffness of the plane problem, a and w have its mass and stress stiffness, and
// only the transverse shear ∇w + θ is new.

import { cellAlong } from '../cut/elements.ts';
import { shapeValue, type Local } from '../fem/mesh.ts';
import { stiffnessMoments, type Terms } from '../fem/stiffness.ts';
import { FrontalSolver } from '../solver/frontal.ts';
import { integrate, slopeOf, tabulate, weightsOf } from './quadrature.ts';

/** Reissner's correction for the parabola of the shear stress. */
export const SHEAR_FACTOR = 5 / 6;
const W = 2;

/**
 * What one of an element's twelve unknowns gives to the transverse shear along an axis, if θ = ratio·a.
 * The rotation is taken in the middle of that axis (MITC4), so that a thin plate does not lock.
 */
export function shearOf(unknown: number, axis: number, at: Local, ratio: number): number {
  const [corner, component] = [Math.floor(unknown / 3), unknown % 3];
  if (component === W) return slopeOf(corner, axis, at);
  return component === axis ? ratio * shapeValue(corner, [at[0], at[1], 0].with(axis, 0.5)) : 0;
}

function stiffnessTable({ lame, shear }: Terms['moduli'], ratio: number): Float64Array {
  return tabulate(12, (at, p, q) => {
    const [a, i, b, k] = [Math.floor(p / 3), p % 3, Math.floor(q / 3), q % 3];
    const across = (axis: number): number =>
      shearOf(p, axis, at, ratio) * shearOf(q, axis, at, ratio);
    const transverse = SHEAR_FACTOR * shear * (across(0) + across(1));
    if (i === W || k === W) return transverse;
    const slopes = (m: number, n: number): number => slopeOf(a, m, at) * slopeOf(b, n, at);
    const trace = i === k ? slopes(0, 0) + slopes(1, 1) : 0;
    return transverse + lame * slopes(i, k) + shear * (slopes(k, i) + trace);
  });
}

/**
 * The plate's stiffness, in the units of the plane problem's. It is factored in f64 on the host: a
 * thin plate's equation is of fourth order, which defeats both f32 and a point smoother.
 */
export class Plate {
  readonly solver: FrontalSolver;
  private readonly corners: Uint32Array;
  private readonly matrices: Float64Array[];

  /** A support holds the rotation along each axis that it holds, and always the deflection. */
  constructor({ mesh, springs, moduli }: Terms, thickness: number) {
    const { count, corners, kinds, lattice, incidence, nodeCount } = mesh;
    const table = stiffnessTable(moduli, (Math.sqrt(12) * lattice.cellSize) / thickness);
    const weights = weightsOf(stiffnessMoments(mesh));
    const whole = integrate(table, weights, 0, 1, new Float64Array(144));
    this.corners = corners;
    this.matrices = Array.from({ length: count }, (_, element) => {
      if (kinds[element] === 0 && springs.entries[element] === 0) return whole;
      const matrix = integrate(table, weights, kinds[element], 1, new Float64Array(144));
      for (let pair = 0; springs.entries[element] > 0 && pair < 16; pair++) {
        const [a, b] = [pair >> 2, pair & 3];
        for (let entry = 0; entry < 4; entry++) {
          const [i, k] = [entry >> 1, entry & 1];
          const spring = springs.entry(element, a, i, b, k);
          matrix[12 * (3 * a + i) + 3 * b + k] += spring;
          if (i === k) matrix[12 * (3 * a + W) + 3 * b + W] += spring;
        }
      }
      return matrix;
    });
    this.solver = new FrontalSolver({
      cells: [mesh.xs, new Uint32Array(count).map((_, element) => cellAlong(mesh, element, 1))],
      corners,
      degrees: new Uint32Array(nodeCount).map(
        (_, node) => incidence.starts[node + 1] - incidence.starts[node],
      ),
      components: 3,
      matrixOf: (element) => this.matrices[element],
    });
  }

  multiply(x: Float64Array, result: Float64Array): void {
    const { corners, matrices } = this;
    const own = new Float64Array(12);
    result.fill(0);
    for (let element = 0; element < matrices.length; element++) {
      const matrix = matrices[element];
      for (let corner = 0, i = 0; corner < 4; corner++)
        for (let k = 0; k < 3; k++) own[i++] = x[3 * corners[4 * element + corner] + k];
      for (let corner = 0, at = 0; corner < 4; corner++) {
        for (let k = 0; k < 3; k++) {
          let sum = 0;
          for (let j = 0; j < 12; j++) sum += matrix[at++] * own[j];
          result[3 * corners[4 * element + corner] + k] += sum;
        }
      }
    }
  }
}
