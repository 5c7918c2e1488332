import { cellShape, countOf, type Grid, indexOf, positionOf } from '../../grid/grid.ts';
import { forEachFaceNeighbour } from '../../grid/pieces.ts';
import { forEachInBlock } from '../../problem/block.ts';

/** Marks a cell whose shape the input geometry gives. The others are 0 or 1. */
export const OPEN = 2;

/** In cells. A true surface strays under one from its voxels, and smoothing takes under a half. */
const REACH = 2;

/** Cells of unit size, so that the grid's coordinates are cells of the problem's grid. */
export interface Voxels {
  readonly grid: Grid;
  readonly design: Uint8Array;
}

/**
 * The design carried on into the open cells and past the grid's box, so that its stepped boundary
 * there lies where the true geometry will cut it off or cover it. An open cell is solid if one of
 * the nearest cells that are not open is.
 */
export function continued(counts: readonly number[], states: Uint8Array): Voxels {
  const rim = [0, 1, 2].map((axis) => (axis < counts.length ? REACH : 0));
  const grid = {
    origin: counts.map(() => -REACH),
    cellSize: 1,
    cells: counts.map((count) => count + 2 * REACH),
  };
  const [inner, shape] = [cellShape({ ...grid, cells: counts }), cellShape(grid)];
  const padded = new Uint8Array(countOf(shape)).fill(OPEN);
  for (let row = 0; row < states.length; row += inner[0]) {
    const [, y, z] = positionOf(inner, row);
    const start = indexOf(shape, rim[0], y + rim[1], z + rim[2]);
    padded.set(states.subarray(row, row + inner[0]), start);
  }

  const steps: number[] = [];
  const squares: number[] = [];
  forEachInBlock({ start: rim.map((r) => -r), end: rim.map((r) => r + 1) }, (x, y, z) => {
    steps.push(indexOf(shape, x, y, z));
    squares.push(x * x + y * y + z * z);
  });
  // Twice the squared distance to the nearest source, plus 1 if that is void: solid wins a tie.
  const claims = new Uint8Array(padded.length).fill(0xff);
  let isSource: boolean;
  const look = (neighbour: number): void => void (isSource ||= padded[neighbour] === OPEN);
  padded.forEach((state, cell) => {
    isSource = false;
    if (state !== OPEN) forEachFaceNeighbour(shape, cell, look);
    for (let i = 0; isSource && i < steps.length; i++) {
      claims[cell + steps[i]] = Math.min(claims[cell + steps[i]], 2 * squares[i] + 1 - state);
    }
  });
  const design = padded.map((state, cell) => (state === OPEN ? 1 - (claims[cell] & 1) : state));
  return { grid, design };
}

/** The states seen along an axis: a column is solid if any cell is, and open only if all are. */
export function projected(grid: Grid, states: Uint8Array, axis: number): [number[], Uint8Array] {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const shape = cellShape(grid);
  const columns = new Uint8Array(shape[u] * shape[v]).fill(OPEN);
  states.forEach((state, cell) => {
    const position = positionOf(shape, cell);
    const column = position[u] + shape[u] * position[v];
    if (state !== OPEN && columns[column] !== 1) columns[column] = state;
  });
  return [[shape[u], shape[v]], columns];
}
