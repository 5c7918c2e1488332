import { stridesOf, type Triple } from '../../grid/grid.ts';
import { withRoom } from '../growing.ts';
import { isOpen, isSolid, State } from './states.ts';

/** The faces between solid and empty cells. A direction is twice its axis, plus 1 if it points up. */
export interface Faces {
  /** Each one's solid cell. */
  readonly cells: Uint32Array;
  /** Outward. */
  readonly directions: Uint8Array;
  /** x, y and z of each one's middle, where a cell's centre is at its indices. */
  readonly centres: Float64Array;
  /** The four that adjoin each, anticlockwise seen from outside. Towards an open cell it is itself. */
  readonly links: Uint32Array;
}

/** For a face of each direction, the directions in which its four sides lie. */
export const SIDES = [0, 1, 2, 3, 4, 5].map((direction) => {
  const u = 2 * (((direction >> 1) + 1) % 3);
  const v = 2 * (((direction >> 1) + 2) % 3);
  return direction & 1 ? [u + 1, v + 1, u, v] : [v + 1, u + 1, v, u];
});

/** The step to the next cell in each direction. Along an axis of one layer it is 0. */
export function stepsOf(shape: Triple): number[] {
  return stridesOf(shape).flatMap((stride, axis) => (shape[axis] > 1 ? [-stride, stride] : [0, 0]));
}

/** Links wrap cells that share a face or an edge. The states must have an open rim. */
export function findFaces(shape: Triple, states: Uint8Array): Faces {
  const steps = stepsOf(shape);
  const firsts = new Uint32Array(states.length);
  let cells = new Uint32Array(1024);
  let directions = new Uint8Array(1024);
  let count = 0;
  for (let cell = 0; cell < states.length; cell++) {
    if (!isSolid(states[cell])) continue;
    firsts[cell] = count;
    for (let direction = 0; direction < 6; direction++) {
      if (states[cell + steps[direction]] !== State.empty) continue;
      cells = withRoom(cells, count + 1);
      directions = withRoom(directions, count + 1);
      cells[count] = cell;
      directions[count++] = direction;
    }
  }

  const faceOf = (cell: number, direction: number): number =>
    directions.indexOf(direction, firsts[cell]);
  const centres = new Float64Array(3 * count);
  const links = new Uint32Array(4 * count);
  for (let face = 0; face < count; face++) {
    const cell = cells[face];
    const outward = directions[face];
    centres[3 * face] = cell % shape[0];
    centres[3 * face + 1] = Math.floor(cell / shape[0]) % shape[1];
    centres[3 * face + 2] = Math.floor(cell / (shape[0] * shape[1]));
    centres[3 * face + (outward >> 1)] += (outward & 1) - 0.5;
    for (let side = 0; side < 4; side++) {
      const across = SIDES[outward][side];
      const beside = cell + steps[across];
      const diagonal = beside + steps[outward];
      let link = face;
      if (isSolid(states[diagonal])) link = faceOf(diagonal, across ^ 1);
      else if (states[beside] === State.empty) link = faceOf(cell, across);
      else if (isSolid(states[beside]) && !isOpen(states[diagonal])) link = faceOf(beside, outward);
      links[4 * face + side] = link;
    }
  }
  return { cells: cells.slice(0, count), directions: directions.slice(0, count), centres, links };
}
