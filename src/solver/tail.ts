import type { Arena } from '../backend/arena.ts';
import type { Backend, DeviceArray } from '../backend/backend.ts';
import type { KernelArguments } from '../backend/kernels.ts';
import { countOf } from '../grid/grid.ts';
import type { Operator } from './operator.ts';
import { encodeSteps, type Pool } from './tail-layout.ts';
import { TailProgram } from './tail-program.ts';

/** Room to grow, so that a step seldom has to allocate. */
const HEADROOM = 1.25;

/**
 * The small levels of a multigrid cycle, down to a dense factorization of the coarsest. On them a
 * dispatch would cost more than its work, so one kernel does it all.
 */
export class Tail {
  private readonly backend: Backend;
  private readonly arena: Arena;
  private readonly matrix: DeviceArray;
  private readonly pools = new Map<string, { arena: Arena; array?: DeviceArray }>();
  private args?: KernelArguments['multigrid/tail'];
  private top: Operator;

  constructor(arena: Arena, coarsest: Operator) {
    const most = countOf(coarsest.mesh.nodes) * coarsest.variant.components;
    this.backend = arena.backend;
    this.arena = arena;
    this.matrix = arena.allocate(2 * most * most);
    this.top = coarsest;
  }

  /** Takes the levels from `firstDepth` on, which are assembled. */
  assemble(levels: readonly Operator[], firstDepth: number, repeatedDepth: number): void {
    const { backend, matrix } = this;
    this.top = levels[firstDepth];
    this.factor(levels[levels.length - 1]);
    const program = new TailProgram(levels, firstDepth, repeatedDepth);
    const pool = (name: Pool): DeviceArray => this.pool(name, program.layout.sizes[name]);
    const pools = {
      coefficients: pool('coefficients'),
      rows: pool('rows'),
      indices: pool('indices'),
      vectors: pool('vectors'),
    };
    const encoded = encodeSteps(program.steps);
    const steps = this.pool('steps', encoded.length);
    backend.write(steps, encoded);
    // The slots of inactive cells must be zero.
    backend.clear(pools.vectors);
    for (const { source, pool, first, words } of program.layout.copies)
      backend.copy(source, pools[pool], first, words);
    const { storage, moduli } = this.top;
    const { rhs, correction } = storage;
    const visits = program.steps.reduce((sum, { count }) => sum + count, 0);
    const counts = { stepCount: program.steps.length, visits };
    this.args = { ...pools, ...moduli, ...counts, steps, matrix, rhs, correction };
  }

  /** correction ≈ A⁻¹·rhs on the first of its levels. */
  cycle(): void {
    if (!this.args) throw new Error('The small levels are not assembled.');
    this.backend.run('multigrid/tail', 1, this.args, { ...this.top.variant, oneSlot: false });
  }

  /** Gives back the pools, until the next assembly. */
  release(): void {
    for (const pool of this.pools.values()) pool.arena.release();
    this.pools.clear();
    this.args = undefined;
  }

  private factor({ storage, moduli, counts, variant, attachments }: Operator): void {
    const { backend, matrix } = this;
    const size = counts.nodes * variant.components;
    backend.clear(matrix);
    const args = { ...storage, ...moduli, cellCount: counts.cells, matrix };
    backend.run('multigrid/assemble-dense', size, args, variant);
    attachments?.addToDense(matrix, size);
    backend.run('multigrid/factor', 1, { matrix, size });
  }

  private pool(name: string, words: number): DeviceArray {
    const pool = this.pools.get(name) ?? { arena: this.arena.child() };
    this.pools.set(name, pool);
    if (pool.array && pool.array.words >= words) return pool.array;
    pool.arena.release();
    // A binding must hold one item, even of an empty design.
    return (pool.array = pool.arena.allocate(Math.max(Math.ceil(HEADROOM * words), 64)));
  }
}
