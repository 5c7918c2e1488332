import type { Triple } from '../../grid/grid.ts';
import { type Faces, findFaces, Fold, nextSide, SIDE_DIRECTIONS } from './faces.ts';
import { findFlats, Flat } from './flats.ts';
import { type Net, PINCH_GAP, REACH, THIN_REACH } from './net.ts';

export interface SurfaceNet extends Net {
  /** Four vertices for each face. */
  readonly quads: Uint32Array;
  /**
   * The vertex in the middle of each pinched side. Without it, the two sheets that pass along a
   * pinched edge could share both its ends, and so the edge.
   */
  readonly midpoints: ReadonlyMap<number, number>;
}

/** A closed 2-manifold: a node has one vertex for each fan of faces round it. */
export function buildSurfaceNet(shape: Triple, design: Uint8Array): SurfaceNet {
  const faces = findFaces(shape, design);
  const flats = findFlats(shape, faces);
  const { quads, firstSides } = findFans(faces);
  const pinches: number[] = [];
  faces.folds.forEach((fold, side) => {
    if (fold === Fold.pinched && side < faces.twins[side]) pinches.push(side);
  });

  const count = firstSides.length + pinches.length;
  const rest = new Float64Array(3 * count);
  firstSides.forEach((side, vertex) => placeAtStart(faces, side, rest, vertex));
  const isShared = findSharedNodes(shape, rest, firstSides.length);
  const low = rest.map((value) => Math.max(0, value - REACH));
  const high = rest.map((value, i) => Math.min(shape[i % 3], value + REACH));
  const linkStarts = new Uint32Array(count + 1);
  const links = new Uint32Array(quads.length + 2 * pinches.length);

  const link = (vertex: number, neighbours: number[]): void => {
    let end = linkStarts[vertex];
    for (const neighbour of neighbours) links[end++] = neighbour;
    linkStarts[vertex + 1] = end;
  };
  const confine = (i: number, lean: number): void => {
    if (lean > 0) low[i] = rest[i] + PINCH_GAP;
    if (lean < 0) high[i] = rest[i] - PINCH_GAP;
  };
  const isCrease = (side: number): boolean =>
    faces.folds[side] !== Fold.flat && flats[side >> 2] + flats[faces.twins[side] >> 2] > 0;

  firstSides.forEach((firstSide, vertex) => {
    const fan = fanOf(faces, firstSide);
    for (let axis = 0, i = 3 * vertex; axis < 3 && isShared[vertex]; axis++, i++) {
      // The fans of one node always lean opposite ways along some axis.
      const lean = fan.reduce((sum, side) => sum + centreOf(faces, side >> 2, axis) - rest[i], 0);
      confine(i, lean);
    }
    for (const side of fan) {
      const flat = flats[side >> 2];
      const direction = faces.directions[side >> 2];
      const i = 3 * vertex + (direction >> 1);
      if (isOneCellThick(faces, side >> 2)) {
        if (direction & 1) low[i] = Math.max(low[i], rest[i] - THIN_REACH);
        else high[i] = Math.min(high[i], rest[i] + THIN_REACH);
      }
      const isHeld = flat === Flat.border || (flat === Flat.inner && !isShared[vertex]);
      if (isHeld) low[i] = high[i] = rest[i];
    }
    // A vertex on a crease follows the crease. Corners and the insides of flats stay still.
    const creases = fan.filter(isCrease);
    const isStill = creases.length > 2 || fan.every((side) => flats[side >> 2]);
    const followed = creases.length === 2 ? creases : fan;
    link(vertex, isStill ? [] : followed.map((side) => quads[nextSide(side)]));
    for (let i = 3 * vertex; i < 3 * vertex + 3 && isStill; i++) {
      low[i] = high[i] = Math.min(high[i], Math.max(low[i], rest[i]));
    }
  });

  const midpoints = new Map<number, number>();
  pinches.forEach((side, pinch) => {
    const vertex = firstSides.length + pinch;
    const ends = [quads[side], quads[nextSide(side)]];
    midpoints.set(side, vertex).set(faces.twins[side], vertex);
    link(vertex, ends);
    for (let axis = 0, i = 3 * vertex; axis < 3; axis++, i++) {
      rest[i] = (rest[3 * ends[0] + axis] + rest[3 * ends[1] + axis]) / 2;
      const lean = faces.cells[3 * (side >> 2) + axis] + 0.5 - rest[i];
      const reach = lean === 0 ? 0 : REACH;
      low[i] = rest[i] - reach;
      high[i] = rest[i] + reach;
      confine(i, lean);
    }
  });
  return { rest, low, high, linkStarts, links, quads, midpoints };
}

/** The sides that leave the same vertex as `firstSide`. */
function fanOf({ twins }: Faces, firstSide: number): number[] {
  const fan = [firstSide];
  for (let side = nextSide(twins[firstSide]); side !== firstSide; side = nextSide(twins[side])) {
    fan.push(side);
  }
  return fan;
}

function findFans(faces: Faces): { quads: Uint32Array; firstSides: number[] } {
  const unset = 0xffffffff;
  const quads = new Uint32Array(faces.twins.length).fill(unset);
  const firstSides: number[] = [];
  for (let firstSide = 0; firstSide < quads.length; firstSide++) {
    if (quads[firstSide] !== unset) continue;
    for (const side of fanOf(faces, firstSide)) quads[side] = firstSides.length;
    firstSides.push(firstSide);
  }
  return { quads, firstSides };
}

function placeAtStart(
  { cells, directions }: Faces,
  side: number,
  rest: Float64Array,
  vertex: number,
): void {
  const face = side >> 2;
  const sides = SIDE_DIRECTIONS[directions[face]];
  for (const direction of [directions[face], sides[side & 3], sides[(side + 3) & 3]]) {
    const axis = direction >> 1;
    rest[3 * vertex + axis] = cells[3 * face + axis] + (direction & 1);
  }
}

function isOneCellThick({ cells, directions }: Faces, face: number): boolean {
  const opposite = directions[face] & 1 ? face - 1 : face + 1;
  return (
    directions[opposite] === (directions[face] ^ 1) &&
    [0, 1, 2].every((axis) => cells[3 * opposite + axis] === cells[3 * face + axis])
  );
}

function centreOf({ cells, directions }: Faces, face: number, axis: number): number {
  return cells[3 * face + axis] + (directions[face] >> 1 === axis ? directions[face] & 1 : 0.5);
}

/** For each of the first `count` vertices, whether another rests on the same node. */
function findSharedNodes([nx, ny, nz]: Triple, rest: Float64Array, count: number): Uint8Array {
  const nodeOf = (vertex: number): number =>
    rest[3 * vertex] + (nx + 1) * (rest[3 * vertex + 1] + (ny + 1) * rest[3 * vertex + 2]);
  const tenants = new Uint8Array((nx + 1) * (ny + 1) * (nz + 1));
  for (let vertex = 0; vertex < count; vertex++) tenants[nodeOf(vertex)]++;
  return new Uint8Array(count).map((_, vertex) => Number(tenants[nodeOf(vertex)] > 1));
}
