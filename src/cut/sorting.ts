import { cellShape, type Grid } from '../grid/grid.ts';

/** Indices grouped by a key: those with the key k are `order[starts[k]]` up to `starts[k + 1]`. */
export interface Groups {
  readonly starts: Uint32Array;
  readonly order: Uint32Array;
}

/** A counting sort of the indices of `keys`, or of `among`, which keeps their order within a key. */
export function groupBy(keys: Uint32Array, keyCount: number, among?: Uint32Array): Groups {
  const count = among?.length ?? keys.length;
  const starts = new Uint32Array(keyCount + 2);
  for (let i = 0; i < count; i++) starts[keys[among ? among[i] : i] + 2]++;
  for (let key = 2; key < starts.length; key++) starts[key] += starts[key - 1];
  const order = new Uint32Array(count);
  for (let i = 0; i < count; i++) {
    const index = among ? among[i] : i;
    order[starts[keys[index] + 1]++] = index;
  }
  return { starts: starts.subarray(0, keyCount + 1), order };
}

/** Things that each lie in a cell: at x, in the row y + z·(cells along y). */
export interface InCells {
  readonly xs: Uint32Array;
  readonly rows: Uint32Array;
}

/** Groups them by row, and within a row by x. */
export function sortByCell(grid: Grid, { xs, rows }: InCells): Groups {
  const [nx, ny, nz] = cellShape(grid);
  return groupBy(rows, ny * nz, groupBy(xs, nx).order);
}
