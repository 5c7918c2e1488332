import { strideOf } from '../backend/backend.ts';
import { toParent, type Coarsened, type Halving } from '../cut/coarsen.ts';
import { Growing } from '../cut/growing.ts';
import type { Local } from './mesh.ts';

/** For (1 − x)², x(1 − x) and x², where the parent's coordinate is x/2 or (x + 1)/2. */
const PRODUCTS: Halving = [
  [1, 1, 0.25, 0, 0.5, 0.25, 0, 0, 0.25],
  [0.25, 0, 0, 0.25, 0.5, 0, 0.25, 1, 1],
];

const productOf = (term: number, x: number): number =>
  term === 0 ? (1 - x) ** 2 : term === 1 ? x * (1 - x) : x * x;

/**
 * Springs to ground anywhere within elements, as the blocks ∫ Nₐ·N_b·D of their matrices. An element
 * has 3^d different ones, since along each axis Nₐ·N_b is one of three products.
 */
export class Springs {
  /** For each element its entry of `blocks`, or 0 if it has none. */
  readonly entries: Uint32Array;
  readonly blocks = new Growing(Float32Array, 0);
  /** For each rigid region, scalar springs that go to its own body and not to the ground. */
  readonly ties: Springs[] = [];
  private readonly dimension: number;
  private readonly components: 1 | 2 | 3;
  /** Words in one block, and in one entry. */
  private readonly block: number;
  private readonly words: number;

  constructor(count: number, dimension: number, components: 1 | 2 | 3) {
    this.entries = new Uint32Array(count);
    this.dimension = dimension;
    this.components = components;
    this.block = components * strideOf({ components });
    this.words = 3 ** dimension * this.block;
    this.blocks.extend(this.words);
  }

  /** Adds a spring at a point, of the stiffness scale·D. D is symmetric, with Dᵢₖ at 3·i + k. */
  add(element: number, at: Local, tensor: ArrayLike<number>, scale: number): void {
    const { components, block } = this;
    const stride = block / components;
    let first = this.startOf(element);
    const { values } = this.blocks;
    for (let z = 0; z < (this.dimension === 3 ? 3 : 1); z++) {
      for (let y = 0; y < 3; y++) {
        const factor = scale * productOf(z, at[2]) * productOf(y, at[1]);
        for (let x = 0; x < 3; x++, first += block) {
          const weight = factor * productOf(x, at[0]);
          for (let i = 0; weight !== 0 && i < components; i++) {
            for (let k = 0; k < components; k++)
              values[first + stride * i + k] += weight * tensor[3 * i + k];
          }
        }
      }
    }
  }

  /** The entry of an element's matrix for component i of corner a, and k of b. */
  entry(element: number, a: number, i: number, b: number, k: number): number {
    const term = (a & 1) + (b & 1) + 3 * (((a & 2) + (b & 2)) >> 1) + 9 * ((a >> 2) + (b >> 2));
    const first = this.words * this.entries[element] + this.block * term;
    return this.blocks.values[first + (this.block / this.components) * i + k];
  }

  /** The same springs on the coarse elements, exactly. */
  coarsened(coarsened: Coarsened): Springs {
    const { elements, parents, octants } = coarsened;
    const { dimension, block, words, entries } = this;
    const coarse = new Springs(elements.count, dimension, this.components);
    coarse.ties.push(...this.ties.map((ties) => ties.coarsened(coarsened)));
    const child = new Float64Array(words);
    for (let element = 0; element < entries.length; element++) {
      if (entries[element] === 0) continue;
      child.set(
        this.blocks.values.subarray(words * entries[element], words * (entries[element] + 1)),
      );
      for (let axis = 0, stride = block; axis < dimension; axis++, stride *= 3) {
        toParent(child, PRODUCTS[(octants[element] >> axis) & 1], stride, 3 * stride);
      }
      const first = coarse.startOf(parents[element]);
      const { values } = coarse.blocks;
      for (let k = 0; k < words; k++) values[first + k] += child[k];
    }
    return coarse;
  }

  private startOf(element: number): number {
    this.entries[element] ||= this.blocks.extend(this.words) / this.words;
    return this.words * this.entries[element];
  }
}

/** The D of springs along the axes. */
export function diagonal([x = 0, y = 0, z = 0]: readonly number[]): number[] {
  return [x, 0, 0, 0, y, 0, 0, 0, z];
}
