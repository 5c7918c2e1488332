import { cellShape, dimensionOf, nodeShape, positionOf } from './grid.ts';
import type { Field, Grid, Triple } from './grid.ts';
import type { NodalVector } from './model.ts';

type Values = Uint8Array | Float32Array;

/** A renaming of a grid's axes, and of all that lies on the grid. Axis k was `order[k]`. */
export class AxisOrder {
  private readonly order: readonly number[];

  constructor(order: readonly number[]) {
    this.order = order;
  }

  get isIdentity(): boolean {
    return this.order.every((axis, k) => axis === k);
  }

  get inverse(): AxisOrder {
    return new AxisOrder(this.order.map((_, axis) => this.axis(axis)));
  }

  axis(old: number): number {
    return this.order.indexOf(old);
  }

  vector(components: readonly number[]): number[] {
    return this.order.map((axis) => components[axis]);
  }

  /** Bit k stands for axis k. */
  bits(old: number): number {
    return this.order.reduce((bits, axis, k) => bits | (((old >> axis) & 1) << k), 0);
  }

  grid({ origin, cellSize, cells }: Grid): Grid {
    return { origin: this.vector(origin), cellSize, cells: this.vector(cells) };
  }

  // In the rest, `grid` is the old one. Several components are those of a vector.

  cells<T extends Values>(grid: Grid, values: T): T {
    return this.dense(cellShape(grid), values, 1);
  }

  nodes<T extends Values>(grid: Grid, values: T): T {
    return this.dense(nodeShape(grid), values, 1);
  }

  field(grid: Grid, field: Field): Field {
    const shape = field.location === 'cell' ? cellShape(grid) : nodeShape(grid);
    return { ...field, values: this.dense(shape, field.values, field.components) };
  }

  /** The new indices of nodes, in the order given. */
  nodeIndices(grid: Grid, nodes: Uint32Array): Uint32Array {
    const shape = nodeShape(grid);
    const strides = this.newStrides(shape);
    return nodes.map((node) =>
      positionOf(shape, node).reduce((index, at, axis) => index + at * strides[axis], 0),
    );
  }

  sparse(grid: Grid, { nodes, values }: NodalVector): NodalVector {
    const moved = this.nodeIndices(grid, nodes);
    const sources = nodes.map((_, i) => i).sort((a, b) => moved[a] - moved[b]);
    const count = values.length / nodes.length;
    const from = count > 1 ? this.order : [0];
    return {
      nodes: sources.map((i) => moved[i]),
      values: values.map(
        (_, i) => values[count * sources[Math.floor(i / count)] + from[i % count]],
      ),
    };
  }

  /** For each old axis, the stride along it in the new array. */
  private newStrides(shape: Triple): number[] {
    const [a, b] = this.vector(shape);
    return shape.map((_, axis) => [1, a, a * b][this.axis(axis)] ?? 0);
  }

  private dense<T extends Values>(shape: Triple, values: T, count: number): T {
    const [alongX, alongY, alongZ] = this.newStrides(shape);
    const from = count > 1 ? this.order : [0];
    const result = values.slice() as T;
    if (this.isIdentity) return result;
    for (let z = 0, source = 0; z < shape[2]; z++) {
      for (let y = 0; y < shape[1]; y++) {
        if (count === 1 && alongX === 1) {
          result.set(values.subarray(source, (source += shape[0])), y * alongY + z * alongZ);
          continue;
        }
        for (let x = 0; x < shape[0]; x++, source += count) {
          const target = count * (x * alongX + y * alongY + z * alongZ);
          for (let k = 0; k < count; k++) result[target + k] = values[source + from[k]];
        }
      }
    }
    return result;
  }
}

const ORDERS = { 2: ['01', '10'], 3: ['012', '021', '102', '120', '201', '210'] };

function compare(a: readonly ArrayLike<number>[], b: readonly ArrayLike<number>[]): number {
  for (const [part, values] of a.entries()) {
    for (let i = 0; i < values.length; i++) {
      if (values[i] !== b[part][i]) return values[i] - b[part][i];
    }
  }
  return 0;
}

/**
 * The order that does not depend on how the axes were named: cell counts fall, and of several such
 * orders it has the least fingerprint.
 */
export function canonicalOrder(
  grid: Grid,
  fingerprint: (order: AxisOrder) => readonly ArrayLike<number>[],
): AxisOrder {
  const falling = ORDERS[dimensionOf(grid)]
    .map((digits) => new AxisOrder(Array.from(digits, Number)))
    .filter((order) => order.vector(grid.cells).every((n, k, all) => k === 0 || n <= all[k - 1]));
  return falling.reduce((best, order) =>
    compare(fingerprint(order), fingerprint(best)) < 0 ? order : best,
  );
}
