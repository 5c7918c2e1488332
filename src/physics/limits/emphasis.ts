import type { Arena } from '../../backend/arena.ts';
import type { Backend, DeviceArray } from '../../backend/backend.ts';
import { cellShape, type Grid, type Triple } from '../../grid/grid.ts';
import { restrictCells, type Level } from '../../grid/levels.ts';
import type { ElasticityModel } from '../../grid/model.ts';

/** A cell gains weight while it is above this share of the peak. */
const NEAR_PEAK = 0.9;
const RATE = 8;
const MOST_WEIGHT = 100;
const LEAST_FACTOR = 0.85;

/** Replaces each value by the highest within one cell of it. */
function dilate(shape: Triple, values: Float32Array): Float32Array {
  let [result, stride] = [values, 1];
  for (const extent of shape) {
    const [source, step] = [result, stride];
    result = source.map((value, cell) => {
      const along = Math.floor(cell / step) % extent;
      return Math.max(
        value,
        along > 0 ? source[cell - step] : 0,
        along < extent - 1 ? source[cell + step] : 0,
      );
    });
    stride *= extent;
  }
  return result;
}

/**
 * How much each cell's stress counts in the norm. A norm of low order is smooth but overlooks a
 * small hot spot, so weight builds up where the peak stays, as a multiplier would.
 */
export class Emphasis {
  readonly device: DeviceArray;
  readonly weights: Float32Array;
  /** Each cell's highest ratio of stress to limit, since the last `adapt`. */
  readonly ratios: Float32Array;
  private readonly backend: Backend;
  private readonly grid: Grid;

  /** Singular cells do not count at all. */
  constructor(arena: Arena, { grid, depth }: Level, model: ElasticityModel) {
    const flags = new Uint32Array(model.singular ?? new Uint8Array(model.cells.length));
    const singular = restrictCells(model.grid, flags, depth);
    this.backend = arena.backend;
    this.grid = grid;
    this.weights = Float32Array.from(singular, (count) => Number(count === 0));
    this.ratios = new Float32Array(singular.length);
    this.device = arena.upload(this.weights);
  }

  adapt(): void {
    const { weights, ratios } = this;
    const peak = ratios.reduce((most, ratio) => Math.max(most, ratio), 1e-30);
    dilate(cellShape(this.grid), ratios).forEach((ratio, cell) => {
      if (weights[cell] === 0) return;
      const factor = Math.max((ratio / (NEAR_PEAK * peak)) ** RATE, LEAST_FACTOR);
      weights[cell] = Math.min(Math.max(weights[cell] * factor, 1), MOST_WEIGHT);
    });
    ratios.fill(0);
    this.backend.write(this.device, weights);
  }
}
