import type { Arena } from '../backend/arena.ts';
import { strideOf, type Backend, type DeviceArray, type Variant } from '../backend/backend.ts';
import type { NodalVector } from '../grid/model.ts';
import type { Attachments } from './attachments.ts';
import type { CycleVectors, LinearOperator, Load } from './linear-operator.ts';
import type { Connectivity, Counts, Mesh } from './mesh.ts';

/** Lamé's constants for a unit modulus. A scalar field ignores them. */
export interface Moduli {
  readonly lame: number;
  readonly shear: number;
}

/** The packed arrays of one multigrid level. */
export interface Storage extends Connectivity, CycleVectors {
  /** Each cell's stiffness or, on a coarse level, its moments. */
  readonly coefficients: DeviceArray;
  readonly slots: DeviceArray;
  readonly springs: DeviceArray;
  readonly inverseDiagonal: DeviceArray;
}

type CellKernel = 'element/forces' | 'element/row-sums';

/** Room to grow, so that a step seldom has to allocate. */
const HEADROOM = 1.04;
/** Arrays are given back once less than this share of them is in use. */
const LEAST_USE = 0.8;

/** The stiffness matrix on one level's active mesh, applied without being stored. */
export class Operator implements LinearOperator {
  readonly mesh: Mesh;
  readonly moduli: Moduli;
  variant: Variant;
  counts: Counts = { cells: 0, nodes: 0 };
  storage: Storage;
  /** What `storage.springs`, which is a diagonal, cannot hold. */
  attachments?: Attachments;
  private addRowSums: readonly Load[] = [];
  private readonly backend: Backend;
  private readonly arena: Arena;
  private capacity: Counts = this.counts;
  private readonly named = new Map<string, DeviceArray>();

  constructor(arena: Arena, mesh: Mesh, variant: Variant, moduli: Moduli) {
    this.backend = arena.backend;
    this.arena = arena.child();
    this.mesh = mesh;
    this.variant = variant;
    this.moduli = moduli;
    this.storage = this.allocate();
  }

  /** The words of a coarse cell's moments. */
  get momentWords(): number {
    return this.variant.dimension === 3 ? 36 : 12;
  }

  /** The arrays of these two belong to `arena`, and outlast a `resize`. */
  load(arena: Arena, { nodes, values }: NodalVector, scale: number): Load {
    const { variant, mesh } = this;
    const [stride, components] = [strideOf(variant), variant.components];
    const padded = new Float32Array(nodes.length * stride);
    values.forEach((value, i) => {
      padded[Math.floor(i / components) * stride + (i % components)] = scale * value;
    });
    const arrays = { nodes: arena.upload(nodes), values: arena.upload(padded) };
    return (result) => {
      const args = { ...arrays, nodeRanks: mesh.nodeRanks, result };
      this.backend.run('mesh/add-sparse', nodes.length, args, variant);
    };
  }

  attach(arena: Arena, attachments: Attachments): void {
    this.attachments = attachments;
    this.addRowSums = attachments.rowSums.map((sums) => this.load(arena, sums, 1));
  }

  /** Makes room for these counts. Packed arrays lose their meaning. */
  resize(counts: Counts): void {
    const { cells, nodes } = this.capacity;
    this.counts = counts;
    if (counts.cells <= cells && counts.nodes <= nodes && counts.nodes >= LEAST_USE * nodes) return;
    this.capacity = {
      cells: Math.ceil(HEADROOM * counts.cells),
      nodes: Math.ceil(HEADROOM * counts.nodes),
    };
    const slotWords = this.capacity.nodes * 2 ** this.variant.dimension * strideOf(this.variant);
    this.variant = { ...this.variant, oneSlot: slotWords > (this.backend.mostWords ?? Infinity) };
    this.arena.release();
    this.named.clear();
    this.storage = this.allocate();
  }

  /** Moves to the mesh as it is now marked. */
  connect(counts: Counts): void {
    this.resize(counts);
    this.backend.clear(this.storage.slots);
    this.backend.clear(this.storage.springs);
    this.mesh.connect(this.storage, this.variant);
  }

  /** A vector over the active nodes: the same one for the same name, until the next `connect`. */
  vector(name: string): DeviceArray {
    return this.array(name, this.capacity.nodes * strideOf(this.variant));
  }

  /** Like `vector`, for a few numbers in each active cell. */
  cellValues(name: string, each = 1): DeviceArray {
    return this.array(name, each * this.capacity.cells);
  }

  /** And at each active node. */
  nodeValues(name: string, each: number): DeviceArray {
    return this.array(name, each * this.capacity.nodes);
  }

  /** Prepares the smoother, once coefficients and springs are set. */
  invertDiagonal(fixedBits?: DeviceArray): void {
    const { backend, storage, counts, variant } = this;
    this.fillSlots(storage.correction, 'element/row-sums');
    const fixed = { fixedBits: fixedBits ?? storage.nodeList, hasFixed: fixedBits ? 1 : 0 };
    const invert = (springs: DeviceArray): void => {
      const args = { ...storage, ...fixed, springs };
      backend.run('multigrid/invert-diagonal', counts.nodes, args, variant);
    };
    invert(storage.springs);
    if (!this.attachments) return;
    // Again on a copy, since the kernel writes to the springs, and the row sums must not stay there.
    backend.copy(storage.springs, storage.residual);
    for (const add of this.addRowSums) add(storage.residual);
    invert(storage.residual);
  }

  pack(load: Load): DeviceArray {
    this.backend.clear(this.storage.residual);
    load(this.storage.residual);
    return this.storage.residual;
  }

  multiply(x: DeviceArray, result: DeviceArray): void {
    this.fillSlots(x);
    const { slots, springs } = this.storage;
    const args = { slots, springs, x, result };
    this.backend.run('multigrid/product', this.counts.nodes, args, this.variant);
    this.attachments?.add(1, x, result);
  }

  residual(b: DeviceArray, x: DeviceArray, result: DeviceArray): void {
    this.fillSlots(x);
    const { slots, springs, inverseDiagonal } = this.storage;
    const args = { slots, springs, inverseDiagonal, b: this.lessAttached(b, x), x, result };
    this.backend.run('multigrid/residual', this.counts.nodes, args, this.variant);
  }

  smooth(weight: number, fromZero: boolean): void {
    const { slots, springs, inverseDiagonal, rhs, correction } = this.storage;
    if (!fromZero) this.fillSlots(correction);
    const b = fromZero ? rhs : this.lessAttached(rhs, correction);
    const args = { slots, springs, inverseDiagonal, b, x: correction, weight };
    const kernel = fromZero ? 'multigrid/smooth-zero' : 'multigrid/smooth';
    this.backend.run(kernel, this.counts.nodes, args, this.variant);
  }

  /** b − S·x */
  private lessAttached(b: DeviceArray, x: DeviceArray): DeviceArray {
    if (!this.attachments) return b;
    const result = this.vector('lessAttached');
    this.backend.copy(b, result);
    this.attachments.add(-1, x, result);
    return result;
  }

  private fillSlots(x: DeviceArray, kernel: CellKernel = 'element/forces'): void {
    const { backend, counts, variant } = this;
    const { coefficients, rows, slots } = this.storage;
    const { lame, shear } = this.moduli;
    if (variant.oneSlot) backend.clear(slots);
    for (let corner = 0; corner < (variant.oneSlot ? 2 ** variant.dimension : 1); corner++) {
      const args = { coefficients, rows, slots, x, corner, nodeCount: counts.nodes, lame, shear };
      backend.run(kernel, counts.cells, args, variant);
    }
  }

  private array(name: string, words: number): DeviceArray {
    const array = this.named.get(name) ?? this.arena.allocate(words);
    this.named.set(name, array);
    return array;
  }

  private allocate(): Storage {
    const { arena, variant } = this;
    const { cells, nodes } = this.capacity;
    const corners = 2 ** variant.dimension;
    return {
      cellList: arena.allocate(cells),
      nodeList: arena.allocate(nodes),
      rows: arena.allocate((cells * corners) / 2),
      coefficients: arena.allocate(cells * (variant.uniform ? 1 : this.momentWords)),
      slots: arena.allocate(nodes * (variant.oneSlot ? 1 : corners) * strideOf(variant)),
      springs: this.vector('springs'),
      inverseDiagonal: this.vector('inverseDiagonal'),
      rhs: this.vector('rhs'),
      correction: this.vector('correction'),
      residual: this.vector('residual'),
    };
  }
}
