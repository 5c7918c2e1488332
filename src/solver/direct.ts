import type { Arena } from '../backend/arena.ts';
import type { Backend, DeviceArray } from '../backend/backend.ts';
import { countOf } from '../grid/grid.ts';
import type { Operator } from './operator.ts';

/** Solves the coarsest level exactly, by a dense factorization. */
export class DirectSolver {
  private readonly backend: Backend;
  private readonly operator: Operator;
  private readonly matrix: DeviceArray;
  private readonly y: DeviceArray;

  constructor(arena: Arena, operator: Operator) {
    const most = countOf(operator.mesh.nodes) * operator.variant.components;
    this.backend = arena.backend;
    this.operator = operator;
    this.matrix = arena.allocate(2 * most * most);
    this.y = arena.allocate(most);
  }

  factor(): void {
    const { backend, matrix, size } = this;
    const { storage, moduli, counts, variant } = this.operator;
    backend.clear(matrix);
    const args = { ...storage, ...moduli, cellCount: counts.cells, matrix };
    backend.run('multigrid/assemble-dense', size, args, variant);
    backend.run('multigrid/factor', 1, { matrix, size });
  }

  /** correction = A⁻¹·rhs */
  solve(): void {
    const { backend, matrix, y, size } = this;
    const { storage, variant } = this.operator;
    backend.run('multigrid/solve-forward', size, { matrix, b: storage.rhs, y }, variant);
    backend.run('multigrid/solve-backward', size, { matrix, y, x: storage.correction }, variant);
  }

  private get size(): number {
    return this.operator.counts.nodes * this.operator.variant.components;
  }
}
