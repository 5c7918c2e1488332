import type { Arena } from '../backend/arena.ts';
import type { Backend, DeviceArray, Variant } from '../backend/backend.ts';
import type { Primitives } from '../backend/primitives.ts';
import { coarsen, countOf, nodeShape, type Grid } from '../grid/grid.ts';
import {
  cycle,
  MOST_DIRECT_UNKNOWNS,
  MOST_REPEATED_NODES,
  MOST_TAIL_NODES,
  type Hierarchy,
} from './cycle.ts';
import { Mesh, type Counts } from './mesh.ts';
import { Operator, type Moduli } from './operator.ts';
import { Tail } from './tail.ts';

/** The nested grids of a multigrid cycle, with Galerkin coarse operators, on the active cells alone. */
export class Multigrid {
  /** Finest first. */
  readonly levels: Operator[] = [];
  private readonly repeatedDepth: number;
  private readonly backend: Backend;
  private readonly tail: Tail;
  private tailDepth = 1;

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
    this.tail = new Tail(arena, this.levels[this.levels.length - 1]);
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
    // Of the tail's steps, only the factorization knows attachments.
    this.tailDepth = this.levels[0].attachments
      ? this.levels.length - 1
      : counts.findIndex(({ nodes }, depth) => depth > 0 && nodes <= MOST_TAIL_NODES);
    this.tail.assemble(this.levels, this.tailDepth, this.repeatedDepth);
  }

  /** Gives back the packed arrays, until the next assembly. */
  releasePacked(): void {
    for (const level of this.levels) level.resize({ cells: 0, nodes: 0 });
    this.tail.release();
  }

  cycle(isSwept = false): void {
    const { levels, repeatedDepth, tailDepth } = this;
    const hierarchy: Hierarchy = {
      levels: levels.slice(0, tailDepth + 1),
      repeatedDepth: repeatedDepth < tailDepth ? repeatedDepth : -1,
      restrict: (depth, fine, coarse) => this.restrict(depth, fine, coarse),
      prolong: (depth) => this.prolong(depth),
      solveCoarsest: () => this.tail.cycle(),
    };
    cycle(this.backend, hierarchy, 0, isSwept);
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
