import type { Arena } from '../backend/arena.ts';
import type { Backend, DeviceArray } from '../backend/backend.ts';
import type { Primitives } from '../backend/primitives.ts';
import { HewnError } from '../errors.ts';
import { FINE_WEIGHT } from './cycle.ts';
import type { LinearOperator, Load } from './linear-operator.ts';

/** An operator, which is the first level, and a preconditioner for it. */
export interface Preconditioned {
  readonly levels: readonly LinearOperator[];
  /** correction ≈ A⁻¹·rhs, by a symmetric and positive definite map. It may find its first sweep made. */
  cycle(isSwept?: boolean): void;
}

export interface Stopping {
  /** For the error's energy norm over the solution's, which is estimated. */
  readonly tolerance: number;
  /** An energy norm of the error that is small enough in any case. */
  readonly absolute?: number;
  /** Gives up once fᵀA⁻¹f is known to be above this. */
  readonly ceiling?: number;
  /** What moved supports add to fᵀA⁻¹f. The tolerance is relative to the rest. */
  readonly offset?: number;
  readonly signal?: AbortSignal;
}

export interface Convergence {
  readonly iterations: number;
  /** 2fᵀx − xᵀAx, which rises to fᵀA⁻¹f. */
  readonly energy: number;
  readonly aboveCeiling: boolean;
}

const MOST_ITERATIONS = 600;
/** The most iterations between two looks at the scalars. */
const MOST_IN_BATCH = 12;
/** From a guess whose error has this many times the solution's energy, rounding forces a restart. */
const WORST_GUESS = 100;
const ROUNDING = 1e-7;

// Places in the scalars array. rᵀz alternates between the first two.
const CURVATURE = 2;
const LOAD_WORK = 3;
const RESIDUAL_WORK = 4;
const GAINS = 5;

/**
 * The squared energy norm of the error is the sum of all the gains still to come (Hestenes and
 * Stiefel). Taking their recent decay to go on, how many more iterations bring it below `allowed`?
 */
function iterationsNeeded(gains: readonly number[], allowed: number): number {
  const last = gains[gains.length - 1];
  if (last === 0) return 0;
  if (allowed <= 0) return 4;
  const span = Math.min(gains.length - 1, 3);
  const recent = (last / gains[gains.length - 1 - span]) ** (1 / span);
  const decay = Math.min(Math.max(recent, 0.05), 0.9);
  const needed = Math.ceil(Math.log((last * decay) / (1 - decay) / allowed) / -Math.log(decay));
  // A plateau says little about what follows it.
  return Math.min(needed, Math.max(gains.length, 4));
}

/** Conjugate gradients, preconditioned by a V-cycle. α and β never leave the device. */
export class ConjugateGradients {
  private readonly backend: Backend;
  private readonly primitives: Primitives;
  private readonly multigrid: Preconditioned;
  private readonly scalars: DeviceArray;
  /** The last solve's count, which sizes the next one's first batch. */
  private expected = 4;

  constructor(arena: Arena, primitives: Primitives, multigrid: Preconditioned) {
    this.backend = arena.backend;
    this.primitives = primitives;
    this.multigrid = multigrid;
    this.scalars = arena.allocate(GAINS + MOST_IN_BATCH);
  }

  /** Improves x, the guess, until A·x = load. */
  async solve(load: Load, x: DeviceArray, stopping: Stopping): Promise<Convergence> {
    const { tolerance, absolute = 0, ceiling = Infinity, offset = 0, signal } = stopping;
    let batch = Math.min(Math.max(this.expected, 2), MOST_IN_BATCH);
    let gains: number[] = [];
    for (let iterations = 0; iterations < MOST_ITERATIONS;) {
      if (gains.length === 0) this.start(load, x);
      for (let k = 0; k < batch; k++) this.iterate(gains.length + k, GAINS + k, x);
      iterations += batch;
      const scalars = new Float32Array(await this.backend.read(this.scalars));
      signal?.throwIfAborted();
      gains.push(...scalars.subarray(GAINS, GAINS + batch));
      const initial = scalars[LOAD_WORK] + scalars[RESIDUAL_WORK];
      const energy = gains.reduce((sum, gain) => sum + gain, initial);
      if (!Number.isFinite(energy)) break;
      if (-initial > WORST_GUESS * Math.abs(energy)) {
        [gains, batch] = [[], 4];
        continue;
      }
      if (energy > ceiling) return { iterations, energy, aboveCeiling: true };
      const scale = offset ? Math.max(Math.abs(energy - offset), ROUNDING * offset) : energy;
      const needed = iterationsNeeded(gains, Math.max(tolerance ** 2 * scale, absolute ** 2));
      if (needed <= 0) {
        this.expected = gains.length + Math.max(needed, -3);
        return { iterations, energy, aboveCeiling: false };
      }
      batch = Math.min(needed, MOST_IN_BATCH);
    }
    throw new HewnError(
      'solver',
      'The solve did not converge. The design may leave a load without a path to a support, ' +
        'or be too slender for single precision.',
    );
  }

  private start(load: Load, x: DeviceArray): void {
    const [level] = this.multigrid.levels;
    this.backend.clear(this.scalars);
    const f = level.pack(load);
    this.dot(f, x, LOAD_WORK);
    level.residual(f, x, level.storage.rhs);
    this.dot(level.storage.rhs, x, RESIDUAL_WORK);
  }

  private iterate(iteration: number, gain: number, x: DeviceArray): void {
    const { backend, scalars } = this;
    const [level] = this.multigrid.levels;
    const { counts, variant } = level;
    const { rhs: r, correction: z, residual: q, inverseDiagonal } = level.storage;
    const p = level.vector('direction');
    const now = iteration % 2;
    this.multigrid.cycle(iteration > 0);
    this.dot(r, z, now);
    backend.run('cg/direction', counts.nodes, { scalars, now, before: 1 - now, z, p }, variant);
    level.multiply(p, q);
    this.dot(p, q, CURVATURE);
    const args = {
      scalars,
      now,
      curvature: CURVATURE,
      gain,
      p,
      q,
      x,
      r,
      inverseDiagonal,
      z,
      weight: FINE_WEIGHT,
    };
    backend.run('cg/advance', counts.nodes, args, variant);
  }

  private dot(a: DeviceArray, b: DeviceArray, offset: number): void {
    const [{ counts, variant }] = this.multigrid.levels;
    this.primitives.dot([a, b], counts.nodes, this.scalars, offset, variant);
  }
}
