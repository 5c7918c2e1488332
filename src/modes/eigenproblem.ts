// Vibration is K·φ = ω²·M·φ, and buckling is K·φ = λ·(−K_G)·φ. Both are B·φ = μ·K·φ, for the largest μ.

import { volumeOf } from '../cut/elements.ts';
import type { Assembly } from '../fem/assembly.ts';
import { toGlobal, type Mesh } from '../fem/mesh.ts';
import { centroidStresses } from '../fem/stress.ts';
import { singularZone } from '../fem/surface-stress.ts';
import type { NodalField } from '../fem/system.ts';

/** A solid moves along its own axes, and a plate out of its plane. In 2D the two do not couple. */
export type Family = 'solid' | 'plate';

/** What B is made of. */
export interface Eigenproblem {
  readonly kind: 'vibration' | 'buckling';
  /** For each element its density, or its stress with the sign reversed: xx, yy, zz, xy, xz, yz. */
  readonly coefficients: Float32Array;
  /** The solver works in units of this μ. Below it there is no mode to speak of. */
  readonly floor: number;
}

/** A loose piece has fallen off. The floor is far above the frequency at which sound crosses a cell. */
export function vibration({ conditions, isHeld }: Assembly): Eigenproblem {
  const { massUnit = 1, modulus, grid } = conditions;
  const density = massUnit * (conditions.density ?? 0);
  return {
    kind: 'vibration',
    coefficients: Float32Array.from(isHeld, (held) => held * density),
    floor: (1e-3 * density * grid.cellSize ** 2) / modulus,
  };
}

/**
 * Linear theory lets any single cell buckle at a strain of about 40%. So the search ends at the load
 * that gives the shape this peak strain, which no part survives.
 */
const MOST_STRAIN = 0.2;
/** At a support or a point load the stress has no bound. It counts up to this many times the peak. */
const MOST_SINGULAR = 2;

/** For each element, the factor that takes a singular stress down to its bound. Then the peak elsewhere. */
function boundStress(
  { conditions, mesh }: Assembly,
  stresses: Float32Array,
): [Float32Array, number] {
  const isSingular = singularZone(conditions);
  const [middle, p] = [[0.5, 0.5, 0.5], new Float64Array(3)];
  const sizes = new Float32Array(mesh.count);
  let [peak, highest] = [0, 0];
  for (let element = 0; element < mesh.count; element++) {
    let square = 0;
    for (let k = 0; k < 6; k++) square += (k < 3 ? 1 : 2) * stresses[6 * element + k] ** 2;
    const size = (sizes[element] = Math.sqrt(square));
    highest = Math.max(highest, size);
    if (size <= peak) continue;
    toGlobal(mesh, element, middle, p);
    if (!isSingular(p[0], p[1], p[2])) peak = size;
  }
  // A shape may lie next to its supports all over.
  peak ||= highest;
  return [
    sizes.map((size) => (size > MOST_SINGULAR * peak ? (MOST_SINGULAR * peak) / size : 1)),
    peak,
  ];
}

/** Under the stress of u. `shares` are those of each element's stress that count. */
export function buckling(
  assembly: Assembly,
  u: NodalField,
): Eigenproblem & { shares: Float32Array } {
  const { conditions, mesh } = assembly;
  const coefficients = centroidStresses(conditions, mesh, u);
  const [shares, peak] = boundStress(assembly, coefficients);
  for (let at = 0; at < coefficients.length; at++) coefficients[at] *= -shares[Math.floor(at / 6)];
  return { kind: 'buckling', coefficients, shares, floor: peak / conditions.modulus / MOST_STRAIN };
}

/** The same on the next coarser mesh, whose elements take the means of their children. */
export function coarsenProblem(
  problem: Eigenproblem,
  [fine, coarse]: readonly Mesh[],
  parents: Uint32Array,
): Eigenproblem {
  const words = (problem.coefficients.length / fine.count) | 0;
  const coefficients = new Float32Array(words * coarse.count);
  const children = 1 << fine.dimension;
  for (let element = 0; element < fine.count; element++) {
    const parent = parents[element];
    const share = volumeOf(fine, element) / volumeOf(coarse, parent) / children;
    for (let k = 0; k < words; k++)
      coefficients[words * parent + k] += share * problem.coefficients[words * element + k];
  }
  return { ...problem, coefficients };
}

/** The coefficients for cells of unit size, if K is in units of `unit` and μ in those of the floor. */
export function scaledCoefficients(
  { kind, coefficients, floor }: Eigenproblem,
  { lattice, dimension }: Mesh,
  thickness: number,
  unit: number,
): Float32Array {
  const power = kind === 'vibration' ? dimension : dimension - 2;
  const scale = (thickness * lattice.cellSize ** power) / (unit * floor);
  return coefficients.map((value) => scale * value);
}
