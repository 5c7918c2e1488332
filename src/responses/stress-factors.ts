import { cellAlong, type Elements } from '../cut/elements.ts';
import { cellShape, countOf, type Grid } from '../grid/grid.ts';

/** A stress over its limit, at points of the surface. */
export interface SurfaceStress {
  readonly points: Float64Array;
  readonly ratios: Float32Array;
}

/** Of a factor's logarithm: the least, the first guess and the most. */
const [LEAST, FIRST, MOST] = [0.02, 0.095, 0.6];
/** The share of its miss that a factor makes up in a round, and the most that it falls and rises. */
const [GAIN, FALL, RISE] = [0.7, 0.02, 0.1];
/** A place with less than this share of the limit says nothing about its factor. */
const ACTIVE = 0.6;

/**
 * The multipliers of a stress limit, which holds at every point of the surface. There is one for each
 * cell of a grid, as a factor on the stress of the elements there.
 */
export class StressFactors {
  private readonly grid: Grid;
  private readonly logarithms: Float32Array;
  private smooth: Float32Array;

  constructor({ origin, cellSize, cells }: Grid) {
    // Layers to spare on each side save the checks at the border.
    this.grid = {
      origin: origin.map((low) => low - 3 * cellSize),
      cellSize,
      cells: cells.map((count) => count + 6),
    };
    const count = countOf(cellShape(this.grid));
    this.smooth = this.logarithms = new Float32Array(count).fill(FIRST);
  }

  /** The logarithm of the factor at the centre of each element's cell. */
  of(elements: Elements): Float32Array {
    const { origin, cellSize } = elements.lattice;
    const point = new Float64Array(3);
    const result = new Float32Array(elements.count);
    for (let element = 0; element < result.length; element++) {
      for (let axis = 0; axis < origin.length; axis++)
        point[axis] = origin[axis] + cellSize * (cellAlong(elements, element, axis) + 0.5);
      result[element] = this.smooth[this.cellOf(point, 0)];
    }
    return result;
  }

  /** Raises the factors where the stress is above `aim`, and lowers them where it is below. */
  update(stress: SurfaceStress, aim: number): void {
    const { logarithms } = this;
    const highest = this.highestAround(stress);
    for (let cell = 0; cell < highest.length; cell++) {
      const ratio = highest[cell];
      if (ratio < ACTIVE) continue;
      const change = Math.min(Math.max(GAIN * Math.log(ratio / aim), -FALL), RISE);
      logarithms[cell] = Math.min(Math.max(logarithms[cell] + change, LEAST), MOST);
    }
    // A jump from one cell to the next would leave a ripple in the surface.
    this.smooth = this.filtered(logarithms, (a, b, c) => (a + b + c) / 3);
  }

  /** For each cell, the highest ratio in it and in the cells around. 0 if there is none. */
  private highestAround({ points, ratios }: SurfaceStress): Float32Array {
    const highest = new Float32Array(this.logarithms.length);
    ratios.forEach((ratio, i) => {
      const cell = this.cellOf(points, 3 * i);
      highest[cell] = Math.max(highest[cell], ratio);
    });
    return this.filtered(highest, Math.max);
  }

  private filtered(
    field: Float32Array,
    filter: (before: number, own: number, after: number) => number,
  ): Float32Array {
    const { cells } = this.grid;
    let result = field;
    for (let axis = 0, stride = 1; axis < cells.length; stride *= cells[axis++]) {
      const last = result;
      result = last.slice();
      for (let cell = stride; cell < last.length - stride; cell++)
        result[cell] = filter(last[cell - stride], last[cell], last[cell + stride]);
    }
    return result;
  }

  private cellOf(points: ArrayLike<number>, first: number): number {
    const { origin, cellSize, cells } = this.grid;
    let cell = 0;
    for (let axis = cells.length - 1; axis >= 0; axis--) {
      const place = Math.floor((points[first + axis] - origin[axis]) / cellSize);
      cell = cell * cells[axis] + Math.min(Math.max(place, 0), cells[axis] - 1);
    }
    return cell;
  }
}
