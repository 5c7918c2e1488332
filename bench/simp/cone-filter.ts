import { cellShape, indexOf, type Grid, type Triple } from '../../src/grid/grid.ts';

/** The textbook density filter: a mean over the domain with weights max(0, radius − distance). */
export class ConeFilter {
  private readonly shape: Triple;
  private readonly taps: { offset: Triple; weight: number }[] = [];
  /** One over the sum of the weights around each cell of the domain, and 0 outside it. */
  private readonly scale: Float64Array;

  /** The radius is in cells. Fields must be 0 outside the domain. */
  constructor(grid: Grid, radius: number, domain: Float64Array) {
    this.shape = cellShape(grid);
    const reach = Math.ceil(radius) - 1;
    const steps = Array.from({ length: 2 * reach + 1 }, (_, k) => k - reach);
    for (const z of grid.cells.length === 3 ? steps : [0]) {
      for (const y of steps) {
        for (const x of steps) {
          const weight = radius - Math.hypot(x, y, z);
          if (weight > 0) this.taps.push({ offset: [x, y, z], weight });
        }
      }
    }
    this.scale = this.convolve(domain).map((sum, cell) => domain[cell] && 1 / sum);
  }

  apply(field: Float64Array): Float64Array {
    return this.normalise(this.convolve(field));
  }

  applyTransposed(field: Float64Array): Float64Array {
    return this.convolve(this.normalise(field.slice()));
  }

  private normalise(field: Float64Array): Float64Array {
    for (let cell = 0; cell < field.length; cell++) field[cell] *= this.scale[cell];
    return field;
  }

  private convolve(field: Float64Array): Float64Array {
    const { shape } = this;
    const result = new Float64Array(field.length);
    for (const { offset, weight } of this.taps) {
      const shift = indexOf(shape, ...offset);
      const [x0, y0, z0] = offset.map((step) => Math.max(-step, 0));
      const [x1, y1, z1] = offset.map((step, axis) => shape[axis] - Math.max(step, 0));
      for (let z = z0; z < z1; z++) {
        for (let y = y0; y < y1; y++) {
          const row = indexOf(shape, 0, y, z);
          for (let at = row + x0; at < row + x1; at++) result[at] += weight * field[at + shift];
        }
      }
    }
    return result;
  }
}
