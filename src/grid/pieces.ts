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

/** Groups the non-zero cells into pieces that are joined by faces. */
export function findPieces(shape: Triple, solid: Uint8Array): Pieces {
  const labels = new Int32Array(solid.length);
  const pending: number[] = [];
  let count = 0;
  const claim = (cell: number): void => {
    if (!solid[cell] || labels[cell]) return;
    labels[cell] = count;
    pending.push(cell);
  };
  for (let seed = 0; seed < solid.length; seed++) {
    if (!solid[seed] || labels[seed]) continue;
    count++;
    claim(seed);
    for (let cell = pending.pop(); cell !== undefined; cell = pending.pop()) {
      forEachFaceNeighbour(shape, cell, claim);
    }
  }
  return { labels, count };
}
