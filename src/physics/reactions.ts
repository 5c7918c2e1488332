import { cellShape, dimensionOf, indexOf, nodeShape, positionOf, type Grid } from '../grid/grid.ts';
import type { ElasticityModel, LoadCase } from '../grid/model.ts';
import { cellStiffness, springsOf } from '../grid/springs.ts';
import type { Resultant } from '../record.ts';
import { moduliOf } from './stress.ts';

/** Sums forces, and their moments about the origin. */
export class ResultantSum {
  readonly #grid: Grid;
  readonly #force = [0, 0, 0];
  readonly #moment = [0, 0, 0];

  constructor(grid: Grid) {
    this.#grid = grid;
  }

  /** Adds a force along an axis, at a position in cells from the grid's origin. */
  add(position: readonly number[], axis: number, value: number): void {
    const { origin, cellSize } = this.#grid;
    const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
    this.#force[axis] += value;
    this.#moment[next] += ((origin[last] ?? 0) + cellSize * position[last]) * value;
    this.#moment[last] -= ((origin[next] ?? 0) + cellSize * position[next]) * value;
  }

  get resultant(): Resultant {
    const d = dimensionOf(this.#grid);
    return { force: this.#force.slice(0, d), moment: this.#moment.slice(d === 2 ? 2 : 0) };
  }
}

/** K[(a, i), (b, j)] = ∫ λ ∂ᵢNₐ ∂ⱼN_b + μ ∂ⱼNₐ ∂ᵢN_b + μ δᵢⱼ ∇Nₐ·∇N_b, by rows. */
function cellMatrix(model: ElasticityModel): Float64Array {
  const axes = [...model.grid.cells.keys()];
  const { lame, shear } = moduliOf(model);
  const slope = (corner: number, k: number): number => ((corner >> k) & 1 ? 1 : -1);
  /** ∫ ∂ᵢNₐ ∂ⱼN_b over the unit cell, as a product of integrals along each axis. */
  const integral = (a: number, i: number, b: number, j: number): number =>
    axes.reduce((product, k) => {
      const [left, right] = [k === i ? slope(a, k) : 0.5, k === j ? slope(b, k) : 0.5];
      const covariance = k === i || k === j ? 0 : (slope(a, k) * slope(b, k)) / 12;
      return product * (left * right + covariance);
    }, 1);
  const [d, size] = [axes.length, axes.length << axes.length];
  return new Float64Array(size * size).map((_, entry) => {
    const [row, column] = [Math.floor(entry / size), entry % size];
    const [a, i, b, j] = [Math.floor(row / d), row % d, Math.floor(column / d), column % d];
    const laplacian = i === j ? axes.reduce((sum, k) => sum + integral(a, k, b, k), 0) : 0;
    const unit = lame * integral(a, i, b, j) + shear * (integral(a, j, b, i) + laplacian);
    return cellStiffness(model, model.youngsModulus) * unit;
  });
}

/**
 * The forces of each support's springs, and Ku − f at the nodes that it fixes, from the solid cells
 * around them. Supports that fix the same node along the same axis share its reaction equally.
 */
export function reactionsOf(
  model: ElasticityModel,
  design: Uint8Array,
  { forces, bodyForce }: LoadCase,
  u: Float32Array,
): Resultant[] {
  const { grid, supports } = model;
  const [d, cells, nodes] = [dimensionOf(grid), cellShape(grid), nodeShape(grid)];
  const matrix = cellMatrix(model);
  const corners = Array.from({ length: 2 ** d }, (_, a) => positionOf([2, 2, 2], a));
  const offsets = corners.map((corner) => indexOf(nodes, ...corner));
  const cornerVolume = (grid.cellSize / 2) ** d;

  /** What the solid cells round a node resist with along an axis, less their weight. */
  const cellForce = (node: number, [x, y, z]: readonly number[], axis: number): number => {
    let sum = 0;
    for (let a = 0; a < corners.length; a++) {
      const [i, j, k] = [x - corners[a][0], y - corners[a][1], z - corners[a][2]];
      const isInGrid = i >= 0 && j >= 0 && k >= 0 && i < cells[0] && j < cells[1] && k < cells[2];
      if (!isInGrid || !design[indexOf(cells, i, j, k)]) continue;
      let entry = (d * a + axis) * (d << d);
      for (const offset of offsets) {
        const first = d * (node - offsets[a] + offset);
        for (let c = 0; c < d; c++) sum += matrix[entry++] * u[first + c];
      }
      sum -= cornerVolume * (bodyForce?.[axis] ?? 0);
    }
    return sum;
  };

  const sums = supports.map(() => new ResultantSum(grid));
  const ofSprings = new Map<number, number>();
  const unit = cellStiffness(model, model.youngsModulus);
  const slots = new Map(Array.from(forces.nodes, (node, slot) => [node, slot]));
  const unbalanced = (node: number, position: readonly number[], axis: number): number =>
    cellForce(node, position, axis) -
    (forces.values[d * (slots.get(node) ?? -1) + axis] ?? 0) -
    (ofSprings.get(d * node + axis) ?? 0);
  // The stretch of a moved support's springs is lost in rounding, so they take what the others leave.
  for (const index of [...supports.keys()].sort(
    (a, b) => Number(supports[a].isMoved ?? 0) - Number(supports[b].isMoved ?? 0),
  )) {
    const { springs, isMoved } = supports[index];
    for (const { node, position, vector } of springsOf(grid, springs)) {
      const along = (value: (axis: number) => number): number =>
        vector.reduce((sum, part, axis) => sum + part * value(axis), 0);
      const tension = isMoved
        ? along((axis) => unbalanced(node, position, axis)) / along((axis) => vector[axis])
        : -unit * along((axis) => u[d * node + axis]);
      vector.forEach((part, axis) => {
        const force = tension * part;
        sums[index].add(position, axis, force);
        ofSprings.set(d * node + axis, force + (ofSprings.get(d * node + axis) ?? 0));
      });
    }
  }
  const holders = new Uint16Array(model.fixed.length);
  for (let axis = 0; axis < d; axis++) {
    const holding = [...supports.entries()].filter(
      ([, { axes, isMoved }]) => !isMoved && axes & (1 << axis),
    );
    holders.fill(0);
    for (const [, support] of holding) for (const node of support.nodes) holders[node]++;
    for (const [index, support] of holding) {
      for (const node of support.nodes) {
        const position = positionOf(nodes, node);
        sums[index].add(position, axis, unbalanced(node, position, axis) / holders[node]);
      }
    }
  }
  return sums.map(({ resultant }) => resultant);
}
