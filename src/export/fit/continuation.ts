import { cellShape, countOf, type Grid, indexOf, type Triple } from '../../grid/grid.ts';
import { forEachFaceNeighbour } from '../../grid/pieces.ts';
import { type Block, forEachInBlock } from '../../problem/block.ts';
import { clearOverSlopes, fillUnderSlopes } from './slopes.ts';
import { isOpen, Open } from './states.ts';

/** In cells. A true surface strays under one from its voxels, and smoothing takes under a half. */
const REACH = 2;

/** Cells of unit size, so that the grid's coordinates are cells of the problem's grid. */
export interface Voxels {
  readonly grid: Grid;
  readonly design: Uint8Array;
}

/** The block round the cells of the domain. */
function domainBlock(shape: Triple, states: Uint8Array): Block {
  const [start, end] = [[...shape], [0, 0, 0]];
  let cell = 0;
  forEachInBlock({ start: [0, 0, 0], end: shape }, (...position) => {
    if (states[cell++] === Open.outside) return;
    for (let axis = 0; axis < 3; axis++) {
      start[axis] = Math.min(start[axis], position[axis]);
      end[axis] = Math.max(end[axis], position[axis] + 1);
    }
  });
  return { start, end };
}

/** The states with a rim of outside cells. It is as wide on each side, or smoothing would be lopsided. */
function withRim(counts: readonly number[], states: Uint8Array, rim: number[]): Voxels {
  const whole: Triple = [counts[0], counts[1], counts[2] ?? 1];
  const block = domainBlock(whole, states);
  const origin = block.start.map((first, axis) => first - rim[axis]);
  const cells = counts.map((_, axis) => block.end[axis] + rim[axis] - origin[axis]);
  const grid = { origin: origin.slice(0, counts.length), cellSize: 1, cells };
  const shape = cellShape(grid);
  const design = new Uint8Array(countOf(shape)).fill(Open.outside);
  forEachInBlock(block, (x, y, z) => {
    design[indexOf(shape, x - origin[0], y - origin[1], z - origin[2])] =
      states[indexOf(whole, x, y, z)];
  });
  return { grid, design };
}

/** Decides the open cells of one kind: each is solid if one of the nearest decided cells is. */
function carriedInto(shape: Triple, states: Uint8Array, kind: number, rim: number[]): Uint8Array {
  const steps: number[] = [];
  const squares: number[] = [];
  forEachInBlock({ start: rim.map((r) => -r), end: rim.map((r) => r + 1) }, (x, y, z) => {
    steps.push(indexOf(shape, x, y, z));
    squares.push(x * x + y * y + z * z);
  });
  // Twice the squared distance to the nearest source, plus 1 if that is void: solid wins a tie.
  const claims = new Uint8Array(states.length).fill(0xff);
  let isSource: boolean;
  const look = (neighbour: number): void => void (isSource ||= states[neighbour] === kind);
  states.forEach((state, cell) => {
    isSource = false;
    if (!isOpen(state)) forEachFaceNeighbour(shape, cell, look);
    for (let i = 0; isSource && i < steps.length; i++) {
      claims[cell + steps[i]] = Math.min(claims[cell + steps[i]], 2 * squares[i] + 1 - state);
    }
  });
  return states.map((state, cell) => (state === kind ? 1 - (claims[cell] & 1) : state));
}

/**
 * The design carried on into the open cells and past the grid's box, so that its stepped boundary
 * there lies where the true geometry will cut it off or cover it.
 */
export function continued(counts: readonly number[], states: Uint8Array): Voxels {
  const rim = [0, 1, 2].map((axis) => (axis < counts.length ? REACH : 0));
  const { grid, design: padded } = withRim(counts, states, rim);
  const shape = cellShape(grid);
  const inDomain = carriedInto(shape, padded, Open.kept, rim);
  fillUnderSlopes(shape, padded, inDomain);
  const design = carriedInto(shape, inDomain, Open.outside, rim);
  clearOverSlopes(shape, inDomain, design);
  return { grid, design };
}
