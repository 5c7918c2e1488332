import type { Backend, DeviceArray } from '../backend/backend.ts';
import type { CycleVectors, LinearOperator } from './linear-operator.ts';

/** What a cycle needs of an operator, and of a back end. */
export type CycleLevel = Omit<LinearOperator, 'pack' | 'multiply' | 'storage'> & {
  readonly storage: CycleVectors;
};
export type Device = Pick<Backend, 'copy' | 'run'>;

/** Nested operators, and the ways between them. */
export interface Hierarchy {
  /** Finest first. */
  readonly levels: readonly CycleLevel[];
  /** The first coarse level with at most MOST_REPEATED_NODES, or −1. */
  readonly repeatedDepth: number;
  /** coarse = Pᵀ·fine, from `depth` to the next level. */
  restrict(depth: number, fine: DeviceArray, coarse: DeviceArray): void;
  /** Adds the next level's correction to that of `depth`. */
  prolong(depth: number): void;
  /** correction ≈ A⁻¹·rhs on the last level. */
  solveCoarsest(): void;
}

export const MOST_DIRECT_UNKNOWNS = 140;

/**
 * Jacobi weights whose sweeps make the Chebyshev polynomial on [low, 1]. The diagonal of row sums
 * puts every eigenvalue in (0, 1].
 */
export function chebyshevWeights(sweeps: number, low: number): number[] {
  return Array.from({ length: sweeps }, (_, k) => {
    const node = Math.cos((Math.PI * (k + 0.5)) / sweeps);
    return 2 / (1 + low + (1 - low) * node);
  });
}

export const [FINE_WEIGHT] = chebyshevWeights(1, 0.1);
const COARSE_WEIGHTS = chebyshevWeights(2, 0.12);
/**
 * Thin members that a coarse grid merges lose their bending modes, and a plain V-cycle then needs
 * three times the iterations. So the cycle is repeated on the first level with this few nodes.
 */
export const MOST_REPEATED_NODES = 2000;
/** Coarse levels with at most this many nodes are cycled by one workgroup. So the repeated one is. */
export const MOST_TAIL_NODES = MOST_REPEATED_NODES;
const REPEAT_WEIGHTS = chebyshevWeights(3, 0.04);

/** One V-cycle: correction ≈ A⁻¹·rhs. The map is symmetric and positive definite, as CG needs. */
export function cycle(backend: Device, hierarchy: Hierarchy, depth = 0, isSwept = false): void {
  const { levels, repeatedDepth } = hierarchy;
  if (depth === levels.length - 1) return hierarchy.solveCoarsest();
  const level = levels[depth];
  const { rhs, correction, residual } = level.storage;
  const weights = depth === 0 ? [FINE_WEIGHT] : COARSE_WEIGHTS;
  for (let sweep = Number(isSwept); sweep < weights.length; sweep++)
    level.smooth(weights[sweep], sweep === 0);
  level.residual(rhs, correction, residual);
  hierarchy.restrict(depth, residual, levels[depth + 1].storage.rhs);
  (depth + 1 === repeatedDepth ? repeatCycle : cycle)(backend, hierarchy, depth + 1);
  hierarchy.prolong(depth);
  for (const weight of weights) level.smooth(weight, false);
}

/** Like `cycle`, but several times over, with Chebyshev weights (an AMLI cycle). */
export function repeatCycle(backend: Device, hierarchy: Hierarchy, depth: number): void {
  const level = hierarchy.levels[depth];
  const { rhs, correction } = level.storage;
  const [b, sum] = [level.vector('firstRhs'), level.vector('sum')];
  backend.copy(rhs, b);
  REPEAT_WEIGHTS.forEach((weight, repeat) => {
    if (repeat > 0) level.residual(b, sum, rhs);
    cycle(backend, hierarchy, depth);
    const args = { keep: Math.min(repeat, 1), weight, x: correction, sum };
    backend.run('multigrid/accumulate', level.counts.nodes, args, level.variant);
  });
  backend.copy(sum, correction);
}
