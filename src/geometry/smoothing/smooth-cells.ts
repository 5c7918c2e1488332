import type { Triple } from '../../grid/grid.ts';
import type { LevelSet } from '../level-set.ts';
import { BAND, depthsUnder } from './distance.ts';
import { type Faces, findFaces, SIDES, stepsOf } from './faces.ts';
import { fair, type Room } from './fair.ts';
import { carriedInto, isSolid, padded, RIM, State } from './states.ts';

/** In cells: how near the surface may come to a cell's centre, and to that of one in a thin member or gap. */
const [LEAST_DEPTH, THIN_DEPTH] = [0.02, 0.3];

/** The same where cells meet only at an edge. It makes a neck 0.9 cells wide, and φ positive in it. */
const NECK_DEPTH = 0.65;

export interface Smoothed {
  /** The states at the level set's nodes. */
  readonly states: Uint8Array;
  /** In cells from the grid's origin, with the surface moved outward by `offset`. */
  levelSetAt(offset: number): LevelSet;
  /** Moves φ at each node to the side of zero that its cell is on. */
  restoreSigns(values: Float32Array): void;
  /** About the volume that an offset adds between the decided cells. */
  gainAt(offset: number): number;
}

function roomOf({ cells, directions }: Faces, states: Uint8Array, steps: number[]): Room {
  const [low, high] = [new Float32Array(cells.length), new Float32Array(cells.length)];
  cells.forEach((cell, face) => {
    const step = steps[directions[face]];
    const isThin = states[cell - step] === State.empty;
    const isNarrow = states[cell + 2 * step] !== State.empty;
    low[face] = states[cell] === State.held ? 0 : (isThin ? THIN_DEPTH : LEAST_DEPTH) - 0.5;
    const isNeck = SIDES[directions[face]].some(
      (side) =>
        states[cell + steps[side]] === State.empty && isSolid(states[cell + steps[side] + step]),
    );
    if (isNeck) low[face] = NECK_DEPTH - 0.5;
    high[face] = 0.5 - (isNarrow ? THIN_DEPTH : LEAST_DEPTH);
  });
  return { low, high };
}

/**
 * A smooth φ at the cells' centres, positive at just the solid ones, so that its contour has their
 * connectivity. `given` holds one of `State` for each cell. Along an axis in `single` there is one
 * layer, which gets no rim.
 */
export function smoothCells(
  counts: readonly number[],
  given: Uint8Array,
  single = 2 * counts.length - 2,
): Smoothed {
  const rim = [0, 1, 2].map((axis) => (axis === single ? 0 : RIM)) as unknown as Triple;
  const [shape, states] = padded([counts[0], counts[1], counts[2] ?? 1], given, rim);
  const steps = stepsOf(shape);
  const faces = findFaces(shape, states);
  const room = roomOf(faces, states, steps);
  const planes = fair(faces, room, single < 3);
  const depths = depthsUnder(shape, faces, planes);
  const carried = carriedInto(shape, carriedInto(shape, states, State.kept), State.outside);
  for (let node = 0; node < depths.length; node++) {
    if (Number.isNaN(depths[node])) depths[node] = carried[node] === State.empty ? -BAND : BAND;
  }

  const restoreSigns = (values: Float32Array): void => {
    // A slope may run out through a wall or onto a kept solid, but not as a feather edge or a crevice.
    for (let node = 0; node < values.length; node++) {
      if (carried[node] === State.empty) {
        if (states[node] !== State.kept && values[node] > -LEAST_DEPTH) values[node] = -LEAST_DEPTH;
      } else if (states[node] !== State.outside && values[node] < LEAST_DEPTH)
        values[node] = LEAST_DEPTH;
    }
    faces.cells.forEach((cell, face) => {
      // The zero lies at φ / (φ − φ′) of the way to the empty cell.
      const share = 0.5 + room.low[face];
      const empty = cell + steps[faces.directions[face]];
      if (share > 2 * LEAST_DEPTH)
        values[cell] = Math.max(values[cell], (-values[empty] * share) / (1 - share));
    });
  };
  const grid = {
    origin: counts.map((_, axis) => 0.5 - rim[axis]),
    cellSize: 1,
    cells: counts.map((_, axis) => shape[axis] - 1),
  };
  return {
    states,
    restoreSigns,
    levelSetAt(offset) {
      const values = new Float32Array(depths.length);
      for (let node = 0; node < values.length; node++) {
        values[node] = Math.min(BAND, Math.max(-BAND, depths[node] + offset));
      }
      restoreSigns(values);
      return { grid, values };
    },
    gainAt(offset) {
      let gain = 0;
      for (let face = 0; face < faces.cells.length; face++) {
        const [cell, direction] = [faces.cells[face], faces.directions[face]];
        const inside = Math.max(LEAST_DEPTH, depths[cell] + offset);
        const outside = Math.min(-LEAST_DEPTH, depths[cell + steps[direction]] + offset);
        const share = Math.max(0.5 + room.low[face], inside / (inside - outside));
        gain += (share - 0.5) * planes.normals[3 * face + (direction >> 1)] ** 2;
      }
      return gain;
    },
  };
}
