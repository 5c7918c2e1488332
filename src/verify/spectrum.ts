import type { Eigenproblem, Family } from '../modes/eigenproblem.ts';
import type { Modes, Structure } from '../modes/structure.ts';
import { extrapolate, type Estimate } from './two-meshes.ts';

/** ω² or a buckling factor, with the mode that has it. */
export interface Eigenvalue extends Estimate {
  readonly modes: Modes;
  readonly index: number;
}

/** The lowest eigenvalues of a shape. */
export interface Spectrum {
  /** Absent if the solver did not converge. Empty if there is no mode. */
  readonly lowest?: readonly Eigenvalue[];
  /** Elements in all its iterations, over those that one static solve takes. */
  readonly work: number;
}

export interface SpectrumSearch {
  readonly wanted: number;
  /** The cell of the problem's grid. */
  readonly cellSize: number;
  readonly signal?: AbortSignal;
}

const TOLERANCE = 0.03;
/** Of the largest μ. Single precision cannot tell a smaller one, as under a very heavy mass, so it is left out. */
const RANGE = 1e-4;
/** Relative. Refinement stops once every wanted eigenvalue is this sure. */
const SETTLED = 0.06;
/** The most elements of a mesh. The solver holds about 25 vectors, and a plate its factor. */
const MOST_ELEMENTS = { solid: 400_000, plate: 40_000 };
/** A mesh of fewer elements is too coarse to start a finer one's modes. */
const LEAST_ELEMENTS = 100;
/** A plate does not lock, so with this many elements it may stop short of the problem's grid. */
const ENOUGH_FOR_PLATE = 2000;
/** A coarse mesh whose value is more than this many times the fine one's has missed that mode. */
const MOST_STIFFENING = 2.5;
const ITERATIONS_OF_A_SOLVE = 10;

/** Q1 elements lock in bending by a share that grows as h², so λ = 1/μ is what extrapolates. */
function extrapolated(coarse: Modes, fine: Modes, floor: number, wanted: number): Eigenvalue[] {
  return fine.values.slice(0, wanted).flatMap((mu, index) => {
    if (mu <= Math.max(floor, RANGE * fine.values[0])) return [];
    const before = Math.max(coarse.values.at(index) ?? 0, mu / MOST_STIFFENING);
    return [{ ...extrapolate(1 / before, 1 / mu), modes: fine, index }];
  });
}

/** Goes from a coarse level of the multigrid to finer ones, until two agree or none is left. */
async function spectrumOfFamily(
  structure: Structure,
  problem: Eigenproblem,
  family: Family,
  { wanted, cellSize, signal }: SpectrumSearch,
  above: number,
): Promise<Spectrum> {
  const { meshes } = structure;
  const deepest = (isFine: (mesh: Modes['mesh']) => boolean): number =>
    Math.max(meshes.findLastIndex(isFine), 0);
  const finest = Math.min(
    meshes.findIndex(({ count }) => count <= MOST_ELEMENTS[family]) >>> 0,
    meshes.length - 2,
  );
  // On a mesh coarser than the problem's grid a thin member may lock so far that its mode is missed.
  const trusted = deepest(
    ({ lattice, count }) =>
      lattice.cellSize <= cellSize || (family === 'plate' && count >= ENOUGH_FOR_PLATE),
  );
  const paired = Math.min(Math.max(trusted, finest) + 1, meshes.length - 1);
  const first = paired + Number((meshes.at(paired + 1)?.count ?? 0) >= LEAST_ELEMENTS);
  let [work, start]: [number, Modes?] = [0];
  for (let depth = first; ; depth--) {
    const relevant = { share: RANGE, rival: 0 };
    const search = { family, depth, start, wanted, tolerance: TOLERANCE, relevant, signal };
    const modes = await structure.modesOf(problem, search);
    work += (modes.mesh.count * modes.cycles) / ITERATIONS_OF_A_SOLVE;
    if (depth <= paired && !modes.converged) return { work };
    if (start && depth < paired) {
      const lowest = extrapolated(start, modes, problem.floor, wanted);
      const isSettled = lowest.every(
        ({ value, error }) => error <= SETTLED || value * (1 - error) > above,
      );
      if (isSettled || depth === finest) return { lowest, work };
    }
    start = modes;
  }
}

/** The lowest eigenvalues of all families. */
export async function spectrumOf(
  structure: Structure,
  problem: Eigenproblem,
  search: SpectrumSearch,
): Promise<Spectrum> {
  let [lowest, work]: [Eigenvalue[], number] = [[], 0];
  for (const family of structure.families) {
    const above = lowest.at(search.wanted - 1)?.value ?? Infinity;
    const own = await spectrumOfFamily(structure, problem, family, search, above);
    work += own.work;
    if (!own.lowest) return { work };
    lowest = [...lowest, ...own.lowest].sort((a, b) => a.value - b.value).slice(0, search.wanted);
  }
  return { lowest, work };
}
