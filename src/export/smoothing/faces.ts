import { indexOf, type Triple } from '../../grid/grid.ts';

/** How the boundary goes on across a side of a face. */
export const Fold = {
  flat: 0,
  concave: 1,
  convex: 2,
  /** Convex, where another solid cell touches along this edge only. */
  pinched: 3,
} as const;

/**
 * The faces between solid and void, ordered by cell, then by direction. Side 4f + k of face f runs
 * from its corner k to the next, anticlockwise seen from outside.
 */
export interface Faces {
  /** Each face's solid cell, as x, y, z. */
  readonly cells: Int32Array;
  /** Each face's outward direction: twice the axis, plus 1 if it points up that axis. */
  readonly directions: Uint8Array;
  /** For each side, the side of the adjoining face that runs against it. */
  readonly twins: Uint32Array;
  /** One of `Fold` for each side. */
  readonly folds: Uint8Array;
}

/** For a face of each direction, the directions in which its four sides lie. */
export const SIDE_DIRECTIONS = [0, 1, 2, 3, 4, 5].map((direction) => {
  const u = 2 * (((direction >> 1) + 1) % 3);
  const v = 2 * (((direction >> 1) + 2) % 3);
  return direction & 1 ? [v, u + 1, v + 1, u] : [u, v + 1, u + 1, v];
});

const BIT_COUNTS = Uint8Array.from(
  { length: 64 },
  (_, bits) => bits.toString(2).replaceAll('0', '').length,
);

export function nextSide(side: number): number {
  return (side & ~3) | ((side + 1) & 3);
}

/** Joins faces so that the boundary wraps cells that share a face, and parts all others. */
export function findFaces([nx, ny, nz]: Triple, design: Uint8Array): Faces {
  const padded: Triple = [nx + 2, ny + 2, nz + 2];
  const solid = new Uint8Array(padded[0] * padded[1] * padded[2]);
  for (let row = 0; row < ny * nz; row++) {
    const start = indexOf(padded, 1, 1 + (row % ny), 1 + Math.floor(row / ny));
    solid.set(design.subarray(row * nx, (row + 1) * nx), start);
  }
  const layer = padded[0] * padded[1];
  const steps = [-1, 1, -padded[0], padded[0], -layer, layer];

  const exposed = new Uint8Array(solid.length);
  const firstFaces = new Uint32Array(solid.length);
  let count = 0;
  for (let cell = 0; cell < solid.length; cell++) {
    if (!solid[cell]) continue;
    for (let direction = 0; direction < 6; direction++) {
      if (!solid[cell + steps[direction]]) exposed[cell] |= 1 << direction;
    }
    firstFaces[cell] = count;
    count += BIT_COUNTS[exposed[cell]];
  }

  const cells = new Int32Array(3 * count);
  const directions = new Uint8Array(count);
  const twins = new Uint32Array(4 * count);
  const folds = new Uint8Array(4 * count);
  const sideOf = (cell: number, direction: number, towards: number): number =>
    4 * (firstFaces[cell] + BIT_COUNTS[exposed[cell] & ((1 << direction) - 1)]) +
    SIDE_DIRECTIONS[direction].indexOf(towards);

  for (let cell = 0, face = 0; cell < solid.length; cell++) {
    for (let outward = 0; exposed[cell] >> outward; outward++) {
      if (!((exposed[cell] >> outward) & 1)) continue;
      cells[3 * face] = (cell % padded[0]) - 1;
      cells[3 * face + 1] = Math.floor((cell % layer) / padded[0]) - 1;
      cells[3 * face + 2] = Math.floor(cell / layer) - 1;
      directions[face] = outward;
      for (let side = 4 * face; side < 4 * face + 4; side++) {
        const across = SIDE_DIRECTIONS[outward][side & 3];
        const beside = cell + steps[across];
        const diagonal = beside + steps[outward];
        if (!solid[beside]) {
          folds[side] = solid[diagonal] ? Fold.pinched : Fold.convex;
          twins[side] = sideOf(cell, across, outward);
        } else if (solid[diagonal]) {
          folds[side] = Fold.concave;
          twins[side] = sideOf(diagonal, across ^ 1, outward ^ 1);
        } else {
          twins[side] = sideOf(beside, outward, across ^ 1);
        }
      }
      face++;
    }
  }
  return { cells, directions, twins, folds };
}
