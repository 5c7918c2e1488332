import {
  cellShape,
  countOf,
  type Grid,
  indexOf,
  positionOf,
  type Triple,
} from '../../grid/grid.ts';
import { forEachFaceNeighbour } from '../../grid/pieces.ts';
import { type Block, forEachInBlock } from '../../problem/block.ts';

/** Marks a cell whose shape the input geometry gives. The others are 0 or 1. */
export const OPEN = 2;

/** In cells. A true surface strays under one from its voxels, and smoothing takes under a half. */
const REACH = 2;

/** Cells of unit size, so that the grid's coordinates are cells of the problem's grid. */
export interface Voxels {
  readonly grid: Grid;
  readonly design: Uint8Array;
}

/** The block round the cells that are not open, or the whole grid if all are. */
function decidedBlock(shape: Triple, states: Uint8Array): Block {
  const [start, end] = [[...shape], [0, 0, 0]];
  let cell = 0;
  forEachInBlock({ start: [0, 0, 0], end: shape }, (...position) => {
    if (states[cell++] === OPEN) return;
    for (let axis = 0; axis < 3; axis++) {
      start[axis] = Math.min(start[axis], position[axis]);
      end[axis] = Math.max(end[axis], position[axis] + 1);
    }
  });
  return end[0] > 0 ? { start, end } : { start: end, end: start };
}

/** The states with a rim of open cells. It is as wide on each side, or smoothing would be lopsided. */
function withRim(counts: readonly number[], states: Uint8Array, rim: number[]): Voxels {
  const whole: Triple = [counts[0], counts[1], counts[2] ?? 1];
  const block = decidedBlock(whole, states);
  const origin = block.start.map((first, axis) => first - rim[axis]);
  const cells = counts.map((_, axis) => block.end[axis] + rim[axis] - origin[axis]);
  const grid = { origin: origin.slice(0, counts.length), cellSize: 1, cells };
  const shape = cellShape(grid);
  const design = new Uint8Array(countOf(shape)).fill(OPEN);
  forEachInBlock(block, (x, y, z) => {
    design[indexOf(shape, x - origin[0], y - origin[1], z - origin[2])] =
      states[indexOf(whole, x, y, z)];
  });
  return { grid, design };
}

/**
 * The design carried on into the open cells and past the grid's box, so that its stepped boundary
 * there lies where the true geometry will cut it off or cover it. An open cell is solid if one of
 * the nearest cells that are not open is.
 */
export function continued(counts: readonly number[], states: Uint8Array): Voxels {
  const rim = [0, 1, 2].map((axis) => (axis < counts.length ? REACH : 0));
  const { grid, design: padded } = withRim(counts, states, rim);
  const shape = cellShape(grid);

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
