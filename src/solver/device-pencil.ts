import type { Arena } from '../backend/arena.ts';
import type { DeviceArray } from '../backend/backend.ts';
import { Primitives } from '../backend/primitives.ts';
import type { Preconditioned } from './conjugate-gradients.ts';
import type { LinearOperator } from './linear-operator.ts';
import type { Pencil } from './lobpcg.ts';

type Product = (x: DeviceArray, result: DeviceArray) => void;

/** The most scalar products between two reads, which is enough for a block of twelve. */
const MOST_PRODUCTS = 2048;

/** B against the first level of a multigrid, whose cycle preconditions. Only scalars come back. */
export class DevicePencil implements Pencil<DeviceArray> {
  private readonly product: Product;
  private readonly outer: readonly DeviceArray[];
  private readonly factor: DeviceArray;
  private readonly arena: Arena;
  private readonly multigrid: Preconditioned;
  private readonly level: LinearOperator;
  private readonly primitives: Primitives;
  private readonly products: DeviceArray;
  private started = 0;

  /** B is the matrix of `product`, plus a·aᵀ for each a of `outer`. */
  constructor(
    arena: Arena,
    multigrid: Preconditioned,
    product: Product,
    outer: readonly DeviceArray[],
  ) {
    this.arena = arena;
    this.multigrid = multigrid;
    this.product = product;
    this.outer = outer;
    this.factor = arena.allocate(1);
    [this.level] = multigrid.levels;
    this.primitives = new Primitives(arena, this.level.counts.nodes);
    this.products = arena.allocate(MOST_PRODUCTS);
  }

  create(): DeviceArray {
    return this.arena.allocate(this.level.storage.rhs.words);
  }

  multiplyB(x: DeviceArray, sum: DeviceArray): void {
    const {
      factor,
      level: { counts, variant },
    } = this;
    this.product(x, sum);
    for (const a of this.outer) {
      this.primitives.dot([a, x], counts.nodes, factor, 0, variant);
      this.arena.backend.run('cut/add-scaled', counts.nodes, { factor, x: a, sum }, variant);
    }
  }

  multiplyK(x: DeviceArray, result: DeviceArray): void {
    this.level.multiply(x, result);
  }

  precondition(r: DeviceArray, result: DeviceArray): void {
    const { rhs, correction } = this.level.storage;
    this.arena.backend.copy(r, rhs);
    this.multigrid.cycle();
    this.arena.backend.copy(correction, result);
  }

  accumulate(keep: number, sum: DeviceArray, weight: number, x: DeviceArray): void {
    const { counts, variant } = this.level;
    this.arena.backend.run('multigrid/accumulate', counts.nodes, { keep, sum, weight, x }, variant);
  }

  dot(a: DeviceArray, b: DeviceArray): number {
    const { counts, variant } = this.level;
    this.primitives.dot([a, b], counts.nodes, this.products, this.started, variant);
    return this.started++;
  }

  async read(): Promise<Float32Array> {
    const count = this.started;
    this.started = 0;
    return new Float32Array(await this.arena.backend.read(this.products, 0, count));
  }
}
