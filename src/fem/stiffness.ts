import type { Arena } from '../backend/arena.ts';
import { strideOf, type Backend, type DeviceArray, type Variant } from '../backend/backend.ts';
import { momentWords, WHOLE } from '../cut/moments.ts';
import { RigidCoupling } from '../solver/coupling.ts';
import type { CycleLevel, Device } from '../solver/cycle.ts';
import type { LinearOperator, Load } from '../solver/linear-operator.ts';
import type { Moduli } from '../solver/operator.ts';
import type { Mesh } from './mesh.ts';
import type { Springs } from './springs.ts';
import { matrixOfTies } from './ties.ts';

/** The void in an element has this share of the stiffness, which keeps slivers definite in f32. */
export const VOID = 1e-5;

/** What the matrix scale·K + springs is made of, with K that of cells of unit size and modulus. */
export interface Terms {
  readonly mesh: Mesh;
  readonly springs: Springs;
  readonly components: Variant['components'];
  readonly moduli: Moduli;
  readonly scale: number;
}

/** The moments of the stiffness in each kind of element. */
export function stiffnessMoments({ moments, dimension }: Mesh): Float32Array {
  const words = momentWords(dimension);
  const result = new Float32Array(moments.length);
  for (let first = 0; first < moments.length; first += words) {
    for (let k = 0; k < words; k++)
      result[first + k] = (1 - VOID) * moments[first + k] + VOID * WHOLE[k];
  }
  return result;
}

function recordsOf({ mesh: { count, corners, kinds, dimension }, springs }: Terms): Uint32Array {
  const each = 2 ** dimension;
  const records = new Uint32Array((each + 2) * count);
  for (let element = 0, at = 0; element < count; element++) {
    for (let corner = 0; corner < each; corner++) records[at++] = corners[each * element + corner];
    records[at++] = kinds[element];
    records[at++] = springs.entries[element];
  }
  return records;
}

/** The stiffness matrix of a cut mesh on the device, applied without being stored. */
export class Stiffness implements LinearOperator {
  readonly terms: Terms;
  readonly variant: Variant;
  readonly counts: { readonly nodes: number };
  readonly storage: LinearOperator['storage'];
  /** Of each vector. It is a multiple of 4, for the coarsest level's dense products. */
  readonly words: number;
  readonly couplings: readonly RigidCoupling[];
  private readonly arena: Arena;
  private readonly backend: Backend;
  private readonly named = new Map<string, DeviceArray>();
  private readonly ofElements: Record<
    'elements' | 'coefficients' | 'springs' | 'slots',
    DeviceArray
  > &
    Moduli & { scale: number };
  private readonly ofNodes: Record<
    'slots' | 'slotStarts' | 'slotList' | 'inverseDiagonal',
    DeviceArray
  >;

  constructor(arena: Arena, terms: Terms) {
    const { mesh, springs, components, moduli, scale } = terms;
    this.terms = terms;
    this.arena = arena;
    this.backend = arena.backend;
    this.variant = { dimension: mesh.dimension, components, uniform: false };
    this.counts = { nodes: mesh.nodeCount };
    this.words = 4 * Math.ceil((mesh.nodeCount * strideOf(terms)) / 4);
    const [rhs, correction, residual, inverseDiagonal] = [0, 1, 2, 3].map(() =>
      arena.allocate(this.words),
    );
    const slots = arena.allocate(mesh.corners.length * strideOf(terms));
    this.storage = { rhs, correction, residual, inverseDiagonal };
    this.ofElements = {
      elements: arena.upload(recordsOf(terms)),
      coefficients: arena.upload(stiffnessMoments(mesh)),
      springs: arena.upload(springs.blocks.filled),
      slots,
      scale,
      ...moduli,
    };
    const [slotStarts, slotList] = [mesh.incidence.starts, mesh.incidence.order].map((list) =>
      arena.upload(list),
    );
    this.ofNodes = { slots, slotStarts, slotList, inverseDiagonal };
    this.backend.run('cut/row-sums', mesh.count, this.ofElements, this.variant);
    this.backend.run('cut/invert-diagonal', mesh.nodeCount, this.ofNodes, this.variant);
    this.couplings = springs.ties.map(
      (ties) => new RigidCoupling(arena, matrixOfTies(mesh, ties), this.variant),
    );
    for (const { rowSums } of this.couplings) {
      const padded = new Float32Array(strideOf(terms) * rowSums.nodes.length);
      rowSums.values.forEach(
        (sum, i) => (padded[Math.floor(i / components) * strideOf(terms) + (i % components)] = sum),
      );
      const args = {
        nodes: arena.upload(rowSums.nodes),
        values: arena.upload(padded),
        inverseDiagonal,
      };
      this.backend.run('springs/stiffen', rowSums.nodes.length, args, this.variant);
    }
  }

  vector(name: string): DeviceArray {
    const array = this.named.get(name) ?? this.arena.allocate(this.words);
    this.named.set(name, array);
    return array;
  }

  pack(load: Load): DeviceArray {
    this.backend.clear(this.storage.residual);
    load(this.storage.residual);
    return this.storage.residual;
  }

  multiply(x: DeviceArray, result: DeviceArray): void {
    this.fillSlots(x);
    this.backend.run('cut/product', this.counts.nodes, { ...this.ofNodes, result }, this.variant);
    this.addCoupled(1, x, result);
  }

  // These run thousands of times, and on a small level a spread costs as much as the kernel.
  residual(
    b: DeviceArray,
    x: DeviceArray,
    result: DeviceArray,
    device: Device = this.backend,
  ): void {
    const { slots, slotStarts, slotList } = this.ofNodes;
    this.fillSlots(x, device);
    device.run(
      'cut/residual',
      this.counts.nodes,
      { slots, slotStarts, slotList, b, result },
      this.variant,
    );
    this.addCoupled(-1, x, result);
  }

  smooth(weight: number, fromZero: boolean, device: Device = this.backend): void {
    const { slots, slotStarts, slotList, inverseDiagonal } = this.ofNodes;
    const { rhs, correction: x } = this.storage;
    const b = fromZero || this.couplings.length === 0 ? rhs : this.vector('lessCoupled');
    if (!fromZero) this.fillSlots(x, device);
    if (b !== rhs) {
      this.backend.copy(rhs, b);
      this.addCoupled(-1, x, b);
    }
    const args = { slots, slotStarts, slotList, inverseDiagonal, b, x, weight };
    device.run(
      fromZero ? 'multigrid/smooth-zero' : 'cut/smooth',
      this.counts.nodes,
      args,
      this.variant,
    );
  }

  /** This level of a cycle, with its kernels sent elsewhere. Those of rigid regions are not. */
  on(device: Device): CycleLevel {
    const { variant, counts, storage } = this;
    return {
      ...{ variant, counts, storage },
      vector: (name) => this.vector(name),
      residual: (b, x, result) => this.residual(b, x, result, device),
      smooth: (weight, fromZero) => this.smooth(weight, fromZero, device),
    };
  }

  /** result += weight·(the rigid regions' forces on x) */
  addCoupled(weight: number, x: DeviceArray, result: DeviceArray): void {
    for (const coupling of this.couplings) coupling.add(weight, x, result);
  }

  /** energies[e] = xᵀK_e·x under another law, for cells of unit size. */
  elementEnergies(x: DeviceArray, law: Moduli, energies: DeviceArray): void {
    const args = { ...this.ofElements, ...law, x, energies };
    this.backend.run('cut/energy', this.terms.mesh.count, args, this.variant);
  }

  /** result = Σ weights[e]·K_e·x under another law, for cells of unit size. */
  multiplyWeighted(x: DeviceArray, law: Moduli, weights: DeviceArray, result: DeviceArray): void {
    const args = { ...this.ofElements, ...law, x, weights };
    this.backend.run('cut/weighted-forces', this.terms.mesh.count, args, this.variant);
    this.backend.run('cut/product', this.counts.nodes, { ...this.ofNodes, result }, this.variant);
  }

  /** result = Σ weights[e]·M_e·x, with M_e the mass matrix for cells of unit size and density. */
  multiplyMass(x: DeviceArray, weights: DeviceArray, result: DeviceArray): void {
    const args = { ...this.ofElements, x, weights };
    this.backend.run('cut/mass-forces', this.terms.mesh.count, args, this.variant);
    this.backend.run('cut/product', this.counts.nodes, { ...this.ofNodes, result }, this.variant);
  }

  /** result = K_G·x, for a stress in each element and cells of unit size. */
  multiplyStressed(x: DeviceArray, stresses: DeviceArray, result: DeviceArray): void {
    const args = { ...this.ofElements, x, stresses };
    this.backend.run('cut/stress-forces', this.terms.mesh.count, args, this.variant);
    this.backend.run('cut/product', this.counts.nodes, { ...this.ofNodes, result }, this.variant);
  }

  private fillSlots(x: DeviceArray, device: Device = this.backend): void {
    const { elements, coefficients, springs, slots, scale, lame, shear } = this.ofElements;
    const args = { elements, coefficients, springs, slots, scale, lame, shear, x };
    device.run('cut/forces', this.terms.mesh.count, args, this.variant);
  }
}
