import type { Triple } from './grid.ts';

export interface Pieces {
  /** For each cell its piece, counted from 1, or 0 if it is in none. */
  readonly labels: Int32Array;
  readonly count: number;
}

/** Visits the cells that share a face with `cell`. */
export function forEachFaceNeighbour(
  [nx, ny, nz]: Triple,
  cell: number,
  visit: (neighbour: number) => void,
): void {
  const layer = nx * ny;
  const x = cell % nx;
  const inLayer = cell % layer;
  if (x > 0) visit(cell - 1);
  if (x < nx - 1) visit(cell + 1);
  if (inLayer >= nx) visit(cell - nx);
  if (inLayer < layer - nx) visit(cell + nx);
  if (cell >= layer) visit(cell - layer);
  if (cell < layer * (nz - 1)) visit(cell + layer);
}

/** The stretches of non-zero cells along x, as first cell and end, and the first stretch of each row. */
function runsOf(nx: number, solid: Uint8Array): { runs: number[]; starts: Int32Array } {
  const runs: number[] = [];
  const starts = new Int32Array(solid.length / nx + 1);
  for (let row = 0, cell = 0; cell < solid.length; row++) {
    for (const end = cell + nx; cell < end;) {
      while (cell < end && !solid[cell]) cell++;
      const first = cell;
      while (cell < end && solid[cell]) cell++;
      if (cell > first) runs.push(first, cell);
    }
    starts[row + 1] = runs.length / 2;
  }
  return { runs, starts };
}

/** Groups the non-zero cells into pieces that are joined by faces, numbered by their first cells. */
export function findPieces([nx, ny]: Triple, solid: Uint8Array): Pieces {
  const { runs, starts } = runsOf(nx, solid);
  // A union–find forest whose roots are each piece's first run.
  const parents = new Int32Array(runs.length / 2).map((_, run) => run);
  const rootOf = (run: number): number => {
    while (parents[run] !== run) run = parents[run] = parents[parents[run]];
    return run;
  };
  const joinRows = (row: number, back: number): void => {
    for (
      let a = starts[row], b = starts[row - back];
      a < starts[row + 1] && b < starts[row - back + 1];
    ) {
      const end = runs[2 * b + 1] + back * nx;
      if (runs[2 * a] < end && runs[2 * b] + back * nx < runs[2 * a + 1]) {
        const one = rootOf(a);
        const other = rootOf(b);
        parents[Math.max(one, other)] = Math.min(one, other);
      }
      if (runs[2 * a + 1] < end) a++;
      else b++;
    }
  };
  for (let row = 1; row + 1 < starts.length; row++) {
    if (row % ny > 0) joinRows(row, 1);
    if (row >= ny) joinRows(row, ny);
  }
  const labels = new Int32Array(solid.length);
  let count = 0;
  for (let run = 0; run < parents.length; run++) {
    const root = rootOf(run);
    labels.fill(root === run ? ++count : labels[runs[2 * root]], runs[2 * run], runs[2 * run + 1]);
  }
  return { labels, count };
}
