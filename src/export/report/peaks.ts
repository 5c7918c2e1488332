import {
  cellShape,
  indexOf,
  nodeShape,
  positionOf,
  type Field,
  type Grid,
} from '../../grid/grid.ts';

export interface Peak {
  readonly value: number;
  /** In cells from the grid's origin. */
  readonly at: readonly number[];
}

/** The field's value at a cell or a node: for a vector, its length. */
export function sizeAt({ components, values }: Field, index: number): number {
  if (components === 1) return values[index];
  let squares = 0;
  for (let k = 0; k < components; k++) squares += values[components * index + k] ** 2;
  return Math.sqrt(squares);
}

/** From a cell's lowest node to each of its corners. */
export function cornersOf(grid: Grid): number[] {
  return Array.from({ length: 2 ** grid.cells.length }, (_, bits) =>
    indexOf(nodeShape(grid), bits & 1, (bits >> 1) & 1, bits >> 2),
  );
}

/** The least and the greatest value in, or at the corners of, the cells that count. */
export function rangeOf(
  grid: Grid,
  field: Field,
  counts: (cell: number) => unknown,
): { low: number; peak: Peak } {
  const [cells, nodes] = [cellShape(grid), nodeShape(grid)];
  const onNodes = field.location === 'node';
  const offsets = onNodes ? cornersOf(grid) : [0];
  let [low, high, where] = [Infinity, -Infinity, 0];
  for (let z = 0, cell = 0; z < cells[2]; z++) {
    for (let y = 0; y < cells[1]; y++) {
      for (let x = 0; x < cells[0]; x++, cell++) {
        if (!counts(cell)) continue;
        const first = onNodes ? indexOf(nodes, x, y, z) : cell;
        for (const offset of offsets) {
          const value = sizeAt(field, first + offset);
          if (value < low) low = value;
          if (value > high) [high, where] = [value, first + offset];
        }
      }
    }
  }
  const position = positionOf(onNodes ? nodes : cells, where).slice(0, grid.cells.length);
  const at = position.map((index) => (onNodes ? index : index + 0.5));
  return low > high ? { low: 0, peak: { value: 0, at } } : { low, peak: { value: high, at } };
}

/** The same over the vertices of a surface. */
export function rangeOnSurface(
  grid: Grid,
  positions: Float64Array,
  field: Field,
): { low: number; peak: Peak } {
  let [low, high, where] = [Infinity, -Infinity, 0];
  for (let vertex = 0; vertex < positions.length / 3; vertex++) {
    const value = sizeAt(field, vertex);
    if (value < low) low = value;
    if (value > high) [high, where] = [value, vertex];
  }
  const at = inCells(grid, [...positions.subarray(3 * where, 3 * where + grid.cells.length)]);
  return { low, peak: { value: high, at } };
}

export function inCells({ origin, cellSize }: Grid, point: readonly number[]): number[] {
  return point.map((value, axis) => (value - origin[axis]) / cellSize);
}

export function inCoordinates({ origin, cellSize }: Grid, at: readonly number[]): number[] {
  return at.map((cells, axis) => origin[axis] + cellSize * cells);
}
