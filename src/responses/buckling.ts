import { centroidAlong, volumeOf } from '../cut/elements.ts';
import { gradientAt, type Local, type Mesh } from '../fem/mesh.ts';
import { applyLaw } from '../fem/stress.ts';
import { moduliOf } from '../fem/system.ts';
import type { Conditions } from '../grid/conditions.ts';
import { buckling as bucklingProblem } from '../modes/eigenproblem.ts';
import { LowestModes, type Posed, type WeightedMode } from './lowest-modes.ts';
import { limitOn, type Constraint, type Response } from './response.ts';
import type { ShapeState } from './state.ts';

/** In the lightest truss each strut is about to buckle, so many modes count. */
const MODES = 6;
/** A buckling factor grows at least as the square of the volume. Its root is of the other responses' scale. */
const SCALE = 0.5;
const gradient = new Float64Array(9);

/** Writes G = Σ weight·∇φᵀ∇φ at a point, for cells of unit size. φᵀBφ is −∫ σ:G. */
function slopesAt(
  mesh: Mesh,
  modes: readonly WeightedMode[],
  element: number,
  at: Local,
  result: Float64Array,
): Float64Array {
  result.fill(0);
  for (const { shape, weight } of modes) {
    const g = gradientAt(mesh, shape, element, at, gradient);
    for (let k = 0; k < 3; k++)
      for (let l = 0; l < 3; l++)
        result[3 * k + l] += weight * (g[k] * g[l] + g[3 + k] * g[3 + l] + g[6 + k] * g[6 + l]);
  }
  return result;
}

function centroidOf(mesh: Mesh, element: number): number[] {
  return [0, 1, 2].map((axis) => centroidAlong(mesh, element, axis));
}

/** ∂Nₐ/∂xₖ */
function slopeOf(corner: number, k: number, at: Local, dimension: number): number {
  let product = 1;
  for (let axis = 0; axis < dimension; axis++) {
    const isUpper = (corner >> axis) & 1;
    product *= axis === k ? 2 * isUpper - 1 : isUpper ? at[axis] : 1 - at[axis];
  }
  return product;
}

/** K_G is that of each element's mean stress, which follows u. That takes an adjoint solve. */
async function pose(state: ShapeState, index: number): Promise<Posed> {
  const { assembly, conditions, mesh, system } = state;
  const { u } = await state.solution(index);
  const problem = bucklingProblem(assembly, u);
  const densityOf: Posed['densityOf'] = async (modes) => {
    const { dimension: d, corners } = mesh;
    const moduli = moduliOf(conditions);
    const [mean, own, stress, meanStress] = [0, 1, 2, 3].map(() => new Float64Array(9));
    // What takes C:∇u and G, both for cells of unit size, to an element's part of φᵀBφ.
    const factorOf = (element: number): number =>
      (-problem.shares[element] * system.unit) / mesh.lattice.cellSize;
    const load = new Float32Array(u.length);
    for (let element = 0; element < mesh.count; element++) {
      const centroid = centroidOf(mesh, element);
      const flux = applyLaw(slopesAt(mesh, modes, element, centroid, mean), moduli, d);
      const factor = factorOf(element) * volumeOf(mesh, element);
      for (let corner = 0; corner < 1 << d; corner++) {
        for (let k = 0; k < d; k++) {
          const slope = factor * slopeOf(corner, k, centroid, d);
          for (let i = 0; i < d; i++)
            load[d * corners[(element << d) + corner] + i] += slope * flux[3 * i + k];
        }
      }
    }
    const density = state.residualDensity(index, u, await state.adjoint(`buckling ${index}`, load));
    const { elements, locals } = state.surface;
    elements.forEach((element, point) => {
      if (element !== elements[point - 1]) {
        const centroid = centroidOf(mesh, element);
        slopesAt(mesh, modes, element, centroid, mean);
        applyLaw(gradientAt(mesh, u, element, centroid, meanStress), moduli, d);
      }
      const at = locals.subarray(3 * point, 3 * point + 3);
      slopesAt(mesh, modes, element, at, own);
      applyLaw(gradientAt(mesh, u, element, at, stress), moduli, d);
      // Added material bears its element's mean stress, and also moves that mean towards its own.
      for (let k = 0; k < 9; k++)
        density[point] +=
          factorOf(element) * (meanStress[k] * own[k] + (stress[k] - meanStress[k]) * mean[k]);
    });
    return density;
  };
  return { problem, densityOf };
}

/** ½·log(least / the lowest buckling factor) in some load cases. */
export function buckling(cases: readonly number[], least = 1): Response {
  const poseAll = async (state: ShapeState): Promise<Posed[]> => {
    const all: Posed[] = [];
    for (const index of cases) all.push(await pose(state, index));
    return all;
  };
  return new LowestModes(poseAll, { count: MODES, scale: SCALE, bound: least });
}

export function bucklingLimits({ cases, leastBucklingFactor: least }: Conditions): Constraint[] {
  return least
    ? cases.map(({ name }, index) =>
        limitOn(buckling([index], least), 0.006, 'limits.bucklingFactor', name, SCALE),
      )
    : [];
}
