import { centroidAlong } from '../cut/elements.ts';
import type { Conditions } from '../grid/conditions.ts';
import type { Moduli } from '../solver/operator.ts';
import { gradientAt, type Mesh } from './mesh.ts';
import { moduliOf, type NodalField } from './system.ts';

/** Replaces ∇u by λ·tr(∇u)·I + μ(∇u + ∇uᵀ), within the problem's axes. Both are 3 × 3. */
export function applyLaw(
  tensor: Float64Array,
  { lame, shear }: Moduli,
  dimension: number,
): Float64Array {
  const pressure = lame * (tensor[0] + tensor[4] + tensor[8]);
  for (let k = 0; k < dimension; k++) {
    tensor[4 * k] = pressure + 2 * shear * tensor[4 * k];
    for (let i = 0; i < k; i++)
      tensor[3 * k + i] = tensor[3 * i + k] = shear * (tensor[3 * k + i] + tensor[3 * i + k]);
  }
  return tensor;
}

/** Of xx, yy, zz, xy, xz and yz. */
export function vonMises(s: ArrayLike<number>): number {
  const normal = (s[0] - s[1]) ** 2 + (s[1] - s[2]) ** 2 + (s[2] - s[0]) ** 2;
  return Math.sqrt(normal / 2 + 3 * (s[3] * s[3] + s[4] * s[4] + s[5] * s[5]));
}

const VOIGT = [0, 4, 8, 1, 2, 5];

/** The stress at each element's centroid, where Q1 has it best: xx, yy, zz, xy, xz and yz. */
export function centroidStresses(conditions: Conditions, mesh: Mesh, u: NodalField): Float32Array {
  const [moduli, scale] = [moduliOf(conditions), conditions.modulus / mesh.lattice.cellSize];
  const stresses = new Float32Array(6 * mesh.count);
  const [centroid, tensor] = [new Float64Array(3), new Float64Array(9)];
  for (let element = 0; element < mesh.count; element++) {
    for (let axis = 0; axis < 3; axis++) centroid[axis] = centroidAlong(mesh, element, axis);
    applyLaw(gradientAt(mesh, u, element, centroid, tensor), moduli, mesh.dimension);
    for (let k = 0; k < 6; k++) stresses[6 * element + k] = scale * tensor[VOIGT[k]];
  }
  return stresses;
}
