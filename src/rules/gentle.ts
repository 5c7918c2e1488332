import { indexOf, positionOf, type Triple } from '../grid/grid.ts';
import { forEachFaceNeighbour } from '../grid/pieces.ts';
import type { RuledSet } from './ruled-set.ts';
import { Site } from './sites.ts';

// Two ways to save material keep the letter of a rule and spoil the part. The filter hardly sees
// either, so removals avoid them for as long as there are others.

/** In cells. */
const SKIN = 2;

/** Flags the cells near the surface of a casting. Deeper removals would cut slits one cell wide. */
export function skinOf({ draw, shape, solid, sites }: RuledSet): Uint8Array | undefined {
  if (!draw) return undefined;
  let skin = solid.map((value, cell) => Number(!value && sites[cell] === Site.open));
  for (let depth = 0; depth < SKIN; depth++) {
    const outer = skin;
    skin = outer.map((value, cell) => {
      if (value || draw.above[cell] < 0 || outer[draw.above[cell]]) return 1;
      forEachFaceNeighbour(shape, cell, (next) => (value |= outer[next]));
      return value;
    });
  }
  return skin;
}

const AROUND: Triple = [3, 3, 3];
const PLACES = Array.from({ length: 27 }, (_, index) => positionOf(AROUND, index));
/** For each cell of a 3×3×3 block, the bits of those that it touches. */
const TOUCHING = PLACES.map((place) =>
  PLACES.reduce(
    (bits, other, i) => bits | (Number(other.every((at, k) => Math.abs(at - place[k]) < 2)) << i),
    0,
  ),
);

/** Whether the places round one that pass a test all hang together without it. */
function hangTogether(shape: Triple, place: number, test: (other: number) => boolean): boolean {
  let left = 0;
  PLACES.forEach(([x, y, z], i) => {
    if (shape[2] === 1 && z !== 1) return;
    const other = place + indexOf(shape, x - 1, y - 1, z - 1);
    if (other !== place && test(other)) left |= 1 << i;
  });
  for (let front = left & -left; front;) {
    const i = 31 - Math.clz32(front);
    left &= ~front;
    front = (front ^ (1 << i)) | (TOUCHING[i] & left);
  }
  return left === 0;
}

/** Whether the last removal broke a row of balls, which would wear a member down to beads. */
export function madeNeck({ member, shape }: RuledSet): boolean {
  if (!member) return false;
  const standing = new Set(member.fallen);
  const stands = (corner: number): boolean => member.isWhole(corner) || standing.has(corner);
  for (let count = Infinity; standing.size < count;) {
    count = standing.size;
    for (const corner of standing) if (hangTogether(shape, corner, stands)) standing.delete(corner);
  }
  return standing.size > 0;
}
