import type { Grid } from '../../index.ts';

export type Counts = readonly [number, number, number];

export function countsOf({ cells: [nx, ny, nz = 1] }: Grid): Counts {
  return [nx, ny, nz];
}

export function stridesOf([nx, ny]: Counts): Counts {
  return [1, nx, nx * ny];
}

/** The grid whose cells are centred on the nodes of another. */
export function nodeGrid({ origin, cellSize, cells }: Grid): Grid {
  return {
    origin: origin.map((low) => low - cellSize / 2),
    cellSize,
    cells: cells.map((n) => n + 1),
  };
}

export function forEachCell(
  grid: Grid,
  visit: (cell: number, x: number, y: number, z: number) => void,
): void {
  const [nx, ny, nz] = countsOf(grid);
  for (let z = 0, cell = 0; z < nz; z++) {
    for (let y = 0; y < ny; y++) for (let x = 0; x < nx; x++) visit(cell++, x, y, z);
  }
}

/** Keeps the cells on one side of a plane: along y those behind it, as the viewer looks from −y. */
export interface Section {
  readonly axis: number;
  /** Where the plane lies, from 0 to 1. */
  readonly share: number;
}

export function cut(
  grid: Grid,
  solid: Uint8Array,
  { axis, share }: Section,
): { grid: Grid; solid: Uint8Array } {
  const count = grid.cells[axis];
  const plane = Math.min(Math.max(Math.round(share * count), 1), count - 1) || 1;
  const start = axis === 1 && count > 1 ? plane : 0;
  const kept = {
    origin: grid.origin.with(axis, grid.origin[axis] + start * grid.cellSize),
    cellSize: grid.cellSize,
    cells: grid.cells.with(axis, start ? count - start : plane),
  };
  const strides = stridesOf(countsOf(grid));
  const values = new Uint8Array(kept.cells.reduce((a, b) => a * b));
  forEachCell(kept, (cell, x, y, z) => {
    values[cell] = solid[x + y * strides[1] + z * strides[2] + start * strides[axis]];
  });
  return { grid: kept, solid: values };
}
