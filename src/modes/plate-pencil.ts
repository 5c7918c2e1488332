import { dot } from '../fem/analysis.ts';
import { shapeValue, type Mesh } from '../fem/mesh.ts';
import type { Pencil } from '../solver/lobpcg.ts';
import type { Plate } from './plate.ts';
import { integrate, slopeOf, tabulate, weightsOf } from './quadrature.ts';

/** For each of an element's coefficients, what it multiplies between two corners. */
function tablesOf(words: number): (Float64Array | undefined)[] {
  if (words === 1) return [tabulate(4, (at, a, b) => shapeValue(a, at) * shapeValue(b, at))];
  const slopes = (...pairs: number[][]): Float64Array =>
    tabulate(4, (at, a, b) =>
      pairs.reduce((sum, [k, l]) => sum + slopeOf(a, k, at) * slopeOf(b, l, at), 0),
    );
  return [slopes([0, 0]), slopes([1, 1]), undefined, slopes([0, 1], [1, 0])];
}

/** A plate's mass or stress stiffness, against its stiffness. */
export class PlatePencil implements Pencil<Float64Array> {
  private readonly plate: Plate;
  private readonly mesh: Mesh;
  /** B acts alike on a node's three components, so an element has 4 × 4 entries. */
  private readonly blocks: Float64Array;
  private readonly outer: readonly Float64Array[];
  private readonly products: number[] = [];

  /** B has a·aᵀ too, for each a of `outer`. */
  constructor(
    plate: Plate,
    mesh: Mesh,
    coefficients: Float32Array,
    outer: readonly Float32Array[],
  ) {
    const words = coefficients.length / mesh.count;
    const [tables, weights] = [tablesOf(words), weightsOf(mesh.moments)];
    this.plate = plate;
    this.mesh = mesh;
    this.outer = outer.map((a) => Float64Array.from(a));
    this.blocks = new Float64Array(16 * mesh.count);
    mesh.kinds.forEach((kind, element) => {
      const block = this.blocks.subarray(16 * element, 16 * element + 16);
      tables.forEach((table, k) => {
        if (table) integrate(table, weights, kind, coefficients[words * element + k], block);
      });
    });
  }

  create(): Float64Array {
    return new Float64Array(3 * this.mesh.nodeCount);
  }

  multiplyB(x: Float64Array, result: Float64Array): void {
    const { blocks } = this;
    const { corners } = this.mesh;
    result.fill(0);
    for (let slot = 0; slot < corners.length; slot++) {
      const to = 3 * corners[slot];
      for (let b = 0; b < 4; b++) {
        const from = 3 * corners[(slot & ~3) + b];
        const entry = blocks[4 * slot + b];
        result[to] += entry * x[from];
        result[to + 1] += entry * x[from + 1];
        result[to + 2] += entry * x[from + 2];
      }
    }
    for (const a of this.outer) this.accumulate(1, result, dot(a, x), a);
  }

  multiplyK(x: Float64Array, result: Float64Array): void {
    this.plate.multiply(x, result);
  }

  precondition(r: Float64Array, result: Float64Array): void {
    result.set(r);
    this.plate.solver.solve(result);
  }

  accumulate(keep: number, sum: Float64Array, weight: number, x: Float64Array): void {
    for (let i = 0; i < sum.length; i++) sum[i] = keep * sum[i] + weight * x[i];
  }

  dot(a: Float64Array, b: Float64Array): number {
    return this.products.push(dot(a, b)) - 1;
  }

  read(): Promise<number[]> {
    return Promise.resolve(this.products.splice(0));
  }
}
