import type { Triple } from '../../grid/grid.ts';
import type { LevelSet } from '../level-set.ts';
import { carried } from './carry.ts';
import { joinCorners } from './join-corners.ts';
import { depthsUnder } from './distance.ts';
import { findFaces, stepsOf } from './faces.ts';
import { fair } from './fair.ts';
import { LEAST_DEPTH, roomOf } from './room.ts';
import { isOpen, isSolid, padded, RIM, State } from './states.ts';

/** In cells: how far from the surface φ is a distance, and its value beyond. */
const BAND = 3;

/** Wide averages come first, to span long treads. Outlines show every ripple, so get more. */
const SURFACE_ROUNDS = { averaging: [6, 4, 4, 4], fitting: 4 };
const OUTLINE_ROUNDS = { averaging: [32, 32, 16, 16, 8, 8, 4, 4, 2], fitting: 16 };

export interface Smoothed {
  /** 1 for each node of the level set whose cell is outside the domain. */
  readonly isOutside: Uint8Array;
  /** 1 for each node of a thin member or a held cell, at the surface. Resampling would harm these. */
  readonly isDelicate: Uint8Array;
  /** In cells from the grid's origin, with the surface moved outward by `offset`. */
  levelSetAt(offset: number): LevelSet;
  /** Moves φ at each node to the side of zero that its cell is on. */
  restoreSigns(values: Float32Array): void;
  /** About the volume that the decided cells gain at an offset. */
  gainAt(offset: number): number;
}

/**
 * A smooth φ at the cells' centres, positive at just the solid ones, so that its contour has their
 * connectivity. `given` holds one of `State` for each cell. Along the axis `single`, which in 2D is z,
 * there is one layer, and that gets no rim.
 */
export function smoothCells(
  counts: readonly number[],
  given: Uint8Array,
  single = counts.length === 2 ? 2 : undefined,
): Smoothed {
  const rimAlong = (axis: number): number => (axis === single ? 0 : RIM);
  const rim: Triple = [rimAlong(0), rimAlong(1), rimAlong(2)];
  const [shape, original] = padded([counts[0], counts[1], counts[2] ?? 1], given, rim);
  if (single === undefined) joinCorners(shape, original);
  const states = carried(shape, original);
  const steps = stepsOf(shape);
  const faces = findFaces(shape, states);
  const { cells, directions } = faces;
  const room = roomOf(faces, states, steps);
  const planes = fair(faces, room, single === undefined ? SURFACE_ROUNDS : OUTLINE_ROUNDS);
  const depths = depthsUnder(shape, faces, planes, BAND);
  const isOutside = new Uint8Array(depths.length);
  for (let node = 0; node < depths.length; node++) {
    if (Number.isNaN(depths[node])) depths[node] = isSolid(states[node]) ? BAND : -BAND;
    if (original[node] === State.outside) isOutside[node] = 1;
  }
  const isDelicate = new Uint8Array(depths.length);
  // The least share of the way to its empty cell at which each face's zero may lie. Flats may shift.
  const shares = room.low.map((low, face) =>
    room.high[face] > 0 || states[cells[face]] === State.held ? 0.5 + low : 0,
  );
  shares.forEach((share, face) => {
    if (share > 2 * LEAST_DEPTH && !isOpen(original[cells[face]])) isDelicate[cells[face]] = 1;
  });

  const restoreSigns = (values: Float32Array): void => {
    for (let node = 0; node < values.length; node++) {
      if (isSolid(states[node])) {
        if (values[node] < LEAST_DEPTH) values[node] = LEAST_DEPTH;
      } else if (states[node] === State.empty && values[node] > -LEAST_DEPTH)
        values[node] = -LEAST_DEPTH;
    }
    for (let face = 0; face < cells.length; face++) {
      // The zero lies at φ / (φ − φ′) of the way.
      const least =
        (-values[cells[face] + steps[directions[face]]] * shares[face]) / (1 - shares[face]);
      values[cells[face]] = Math.max(values[cells[face]], least);
    }
  };
  const grid = {
    origin: counts.map((_, axis) => 0.5 - rim[axis]),
    cellSize: 1,
    cells: counts.map((_, axis) => shape[axis] - 1),
  };
  return {
    isOutside,
    isDelicate,
    restoreSigns,
    levelSetAt(offset) {
      const values = new Float32Array(depths.length);
      for (let node = 0; node < values.length; node++) {
        const depth = depths[node] + offset;
        values[node] = depth > BAND ? BAND : depth < -BAND ? -BAND : depth;
      }
      restoreSigns(values);
      return { grid, values };
    },
    gainAt(offset) {
      let gain = 0;
      for (let face = 0; face < cells.length; face++) {
        const cell = cells[face];
        const empty = cell + steps[directions[face]];
        if (isOpen(original[cell]) || isOpen(original[empty])) continue;
        const inside = Math.max(LEAST_DEPTH, depths[cell] + offset);
        const outside = Math.min(-LEAST_DEPTH, depths[empty] + offset);
        const share = Math.max(shares[face], inside / (inside - outside));
        gain += (share - 0.5) * planes.normals[3 * face + (directions[face] >> 1)] ** 2;
      }
      return gain;
    },
  };
}
