export type Triple = readonly [number, number, number];

/** Cubic cells. In every array over cells or nodes, x runs fastest, then y, then z. */
export interface Grid {
  /** The low corner: two or three coordinates. */
  readonly origin: readonly number[];
  readonly cellSize: number;
  /** Cells along each axis. Its length is the dimension. */
  readonly cells: readonly number[];
}

/** Values on a grid, with the components of one cell or node next to each other. */
export interface Field {
  readonly name: string;
  readonly location: 'cell' | 'node';
  readonly components: number;
  readonly values: Float32Array;
}

export function dimensionOf(grid: Grid): 2 | 3 {
  return grid.cells.length === 2 ? 2 : 3;
}

/** Cells along x, y and z. A 2D grid is one layer. */
export function cellShape({ cells }: Grid): Triple {
  return [cells[0], cells[1], cells[2] ?? 1];
}

/** Nodes along x, y and z. A 2D grid is one layer. */
export function nodeShape({ cells }: Grid): Triple {
  return [cells[0] + 1, cells[1] + 1, (cells[2] ?? 0) + 1];
}

export function countOf([x, y, z]: Triple): number {
  return x * y * z;
}

export function stridesOf([x, y]: Triple): Triple {
  return [1, x, x * y];
}

export function indexOf(shape: Triple, x: number, y: number, z: number): number {
  return x + shape[0] * (y + shape[1] * z);
}

export function positionOf(shape: Triple, index: number): Triple {
  const row = Math.floor(index / shape[0]);
  return [index % shape[0], row % shape[1], Math.floor(row / shape[1])];
}

/** The grid of twice the spacing, from the same origin. It overhangs where a count is odd. */
export function coarsen({ origin, cellSize, cells }: Grid): Grid {
  return { origin, cellSize: 2 * cellSize, cells: cells.map((count) => Math.ceil(count / 2)) };
}

/**
 * A length in cells, to five digits. Other units, or a mesh's single precision, change the later
 * ones, and those could tip a search.
 */
export function cellsIn(length: number, { cellSize }: Grid): number {
  return Number((length / cellSize).toPrecision(5));
}
