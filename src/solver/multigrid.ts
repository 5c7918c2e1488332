import type { Arena } from '../backend/arena.ts';
import type { Backend, DeviceArray, Variant } from '../backend/backend.ts';
import type { Primitives } from '../backend/primitives.ts';
import { coarsen, countOf, nodeShape, type Grid } from '../grid/grid.ts';
import { DirectSolver } from './direct.ts';
import { Mesh, type Counts } from './mesh.ts';
import { Operator, type Moduli } from './operator.ts';

const MOST_DIRECT_UNKNOWNS = 140;

/**
 * Jacobi weights whose sweeps make the Chebyshev polynomial on [low, 1]. The diagonal of row sums
 * puts every eigenvalue in (0, 1].
 */
function chebyshevWeights(sweeps: number, low: number): number[] {
  return Array.from({ length: sweeps }, (_, k) => {
    const node = Math.cos((Math.PI * (k + 0.5)) / sweeps);
    return 2 / (1 + low + (1 - low) * node);
  });
}

const FINE_WEIGHTS = chebyshevWeights(1, 0.1);
const COARSE_WEIGHTS = chebyshevWeights(2, 0.12);
/**
 * Thin members that a coarse grid merges lose their bending modes, and a plain V-cycle then needs
 * three times the iterations. So the cycle is repeated on the first level with this few nodes.
 */
const MOST_REPEATED_NODES = 2000;
const REPEAT_WEIGHTS = chebyshevWeights(3, 0.04);

/** A geometric multigrid V-cycle with Galerkin coarse operators, on the active cells alone. */
export class Multigrid {
  /** Finest first. */
  readonly levels: Operator[] = [];
  private readonly backend: Backend;
  private readonly direct: DirectSolver;
  private readonly repeatedDepth: number;

  constructor(arena: Arena, primitives: Primitives, grid: Grid, variant: Variant, moduli: Moduli) {
    this.backend = arena.backend;
    const add = (level: Grid, uniform: boolean): void => {
      const mesh = new Mesh(arena, primitives, level);
      this.levels.push(new Operator(arena, mesh, { ...variant, uniform }, moduli));
    };
    add(grid, true);
    let coarse = grid;
    do add((coarse = coarsen(coarse)), false);
    while (countOf(nodeShape(coarse)) * variant.components > MOST_DIRECT_UNKNOWNS);
    this.direct = new DirectSolver(arena, this.levels[this.levels.length - 1]);
    this.repeatedDepth = this.levels
      .slice(0, -1)
      .findIndex(({ mesh }, depth) => depth > 0 && countOf(mesh.nodes) <= MOST_REPEATED_NODES);
  }

  /** Finds every level's active mesh. One read-back brings all the counts. */
  mark(stiffness: DeviceArray): Promise<Counts[]> {
    return Promise.all(
      this.levels.map(({ mesh }, depth) =>
        depth === 0 ? mesh.markStiff(stiffness) : mesh.markParents(this.levels[depth - 1].mesh),
      ),
    );
  }

  /** Builds the coarse operators from the finest, which is ready. */
  assembleCoarse(counts: readonly Counts[]): void {
    for (let depth = 1; depth < this.levels.length; depth++) {
      const [fine, coarse] = [this.levels[depth - 1], this.levels[depth]];
      coarse.connect(counts[depth]);
      const args = {
        coarseCells: coarse.mesh.cells,
        coarseList: coarse.storage.cellList,
        coarseMoments: coarse.storage.coefficients,
        fineCells: fine.mesh.cells,
        fineRanks: fine.mesh.cellRanks,
        coefficients: fine.storage.coefficients,
      };
      this.backend.run('multigrid/assemble-moments', coarse.counts.cells, args, fine.variant);
      this.restrict(depth - 1, fine.storage.springs, coarse.storage.springs);
      coarse.invertDiagonal();
    }
    this.direct.factor();
  }

  /** Gives back the packed arrays, until the next assembly. */
  releasePacked(): void {
    for (const level of this.levels) level.resize({ cells: 0, nodes: 0 });
  }

  /** correction ≈ A⁻¹·rhs. The map is symmetric and positive definite, as CG needs. */
  cycle(depth = 0): void {
    if (depth === this.levels.length - 1) return this.direct.solve();
    const level = this.levels[depth];
    const { rhs, correction, residual } = level.storage;
    const weights = depth === 0 ? FINE_WEIGHTS : COARSE_WEIGHTS;
    weights.forEach((weight, sweep) => level.smooth(weight, sweep === 0));
    level.residual(rhs, correction, residual);
    this.restrict(depth, residual, this.levels[depth + 1].storage.rhs);
    if (depth + 1 === this.repeatedDepth) this.repeatCycle(depth + 1);
    else this.cycle(depth + 1);
    this.prolong(depth);
    for (const weight of weights) level.smooth(weight, false);
  }

  /** Like `cycle`, but several times over, with Chebyshev weights (an AMLI cycle). */
  private repeatCycle(depth: number): void {
    const level = this.levels[depth];
    const { rhs, correction } = level.storage;
    const [b, sum] = [level.vector('firstRhs'), level.vector('sum')];
    this.backend.copy(rhs, b);
    REPEAT_WEIGHTS.forEach((weight, repeat) => {
      if (repeat > 0) level.residual(b, sum, rhs);
      this.cycle(depth);
      const args = { keep: Math.min(repeat, 1), weight, x: correction, sum };
      this.backend.run('multigrid/accumulate', level.counts.nodes, args, level.variant);
    });
    this.backend.copy(sum, correction);
  }

  private restrict(depth: number, fine: DeviceArray, coarse: DeviceArray): void {
    const { mesh, variant } = this.levels[depth];
    const next = this.levels[depth + 1];
    const args = {
      fine,
      fineNodes: mesh.nodes,
      fineRanks: mesh.nodeRanks,
      coarse,
      coarseNodes: next.mesh.nodes,
      coarseList: next.storage.nodeList,
    };
    this.backend.run('multigrid/restrict', next.counts.nodes, args, { ...variant, uniform: true });
  }

  private prolong(depth: number): void {
    const { mesh, storage, counts, variant } = this.levels[depth];
    const next = this.levels[depth + 1];
    const args = {
      fine: storage.correction,
      fineNodes: mesh.nodes,
      fineList: storage.nodeList,
      inverseDiagonal: storage.inverseDiagonal,
      coarse: next.storage.correction,
      coarseNodes: next.mesh.nodes,
      coarseRanks: next.mesh.nodeRanks,
    };
    this.backend.run('multigrid/prolong', counts.nodes, args, { ...variant, uniform: true });
  }
}
