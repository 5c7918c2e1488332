import { cellAlong, type Elements } from '../cut/elements.ts';
import { cellShape, countOf, type Grid } from '../grid/grid.ts';

/** A weight for each cell of a grid, which builds up where a figure stays above its mean. */
export class AggregationWeights {
  private readonly grid: Grid;
  private readonly logarithms: Float32Array;

  constructor({ origin, cellSize, cells }: Grid) {
    // A layer to spare on each side saves the checks at the border.
    this.grid = {
      origin: origin.map((low) => low - 2 * cellSize),
      cellSize,
      cells: cells.map((count) => count + 4),
    };
    this.logarithms = new Float32Array(countOf(cellShape(this.grid)));
  }

  /** The weight at the centre of each element's cell. */
  of(elements: Elements): Float32Array {
    const { origin, cellSize } = elements.lattice;
    const point = new Float64Array(3);
    const weights = new Float32Array(elements.count);
    for (let element = 0; element < weights.length; element++) {
      for (let axis = 0; axis < origin.length; axis++)
        point[axis] = origin[axis] + cellSize * (cellAlong(elements, element, axis) + 0.5);
      weights[element] = Math.exp(this.logarithms[this.cellOf(point, 0)]);
    }
    return weights;
  }

  /** For each cell, the highest of the values at the points in it and in the cells around. 0 if there is none. */
  highestAround(points: Float64Array, values: Float32Array): Float32Array {
    let highest = new Float32Array(this.logarithms.length);
    values.forEach((value, i) => {
      const cell = this.cellOf(points, 3 * i);
      highest[cell] = Math.max(highest[cell], value);
    });
    for (
      let axis = 0, stride = 1;
      axis < this.grid.cells.length;
      stride *= this.grid.cells[axis++]
    ) {
      const last = highest;
      highest = last.slice();
      for (let cell = stride; cell < last.length - stride; cell++)
        highest[cell] = Math.max(last[cell - stride], last[cell], last[cell + stride]);
    }
    return highest;
  }

  /** Multiplies each weight by exp(change), within the range. */
  scale(change: (cell: number) => number, [least, most]: readonly [number, number]): void {
    const [low, high] = [Math.log(least), Math.log(most)];
    this.logarithms.forEach(
      (value, cell, all) => (all[cell] = Math.min(Math.max(value + change(cell), low), high)),
    );
  }

  cellOf(points: ArrayLike<number>, first: number): number {
    const { origin, cellSize, cells } = this.grid;
    let cell = 0;
    for (let axis = cells.length - 1; axis >= 0; axis--) {
      const place = Math.floor((points[first + axis] - origin[axis]) / cellSize);
      cell = cell * cells[axis] + Math.min(Math.max(place, 0), cells[axis] - 1);
    }
    return cell;
  }
}
