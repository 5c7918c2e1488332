import { indexOf, positionOf, stridesOf, type Triple } from '../../grid/grid.ts';
import { forEachInBlock } from '../../problem/block.ts';
import { NearestPoints } from './nearest.ts';
import { FAR, solidOf, type Setting } from './setting.ts';

/** In cells of φ: how deep the ball may cut into the surface, and still count as fitting. */
const PLAY = 0.03;
/** How often a ball that cuts in is pushed out, before its place is given up. */
const MOST_PUSHES = 6;
/** φ rises by at most this many times the surface's gap to the ball. Where it is no distance, a fillet would end in a bump. */
const FADE = 3;

/** The share of the way from one node to another that a field is positive for. */
function shareOf(field: Float32Array, inner: number, outer: number): number {
  if (field[outer] > 0) return 1;
  return field[inner] > 0 ? field[inner] / (field[inner] - field[outer]) : 0;
}

/** Where the edges of the grid leave the shape, counted from a corner `rim` cells further out. */
function crossingsOf(
  { shape, wall, kept }: Setting,
  phi: Float32Array,
  solid: Float32Array,
  rim: readonly number[],
): Float32Array {
  const strides = stridesOf(shape);
  const points: number[] = [];
  for (let axis = 0; axis < 3; axis++) {
    forEachInBlock({ start: [0, 0, 0], end: shape.with(axis, shape[axis] - 1) }, (x, y, z) => {
      const node = indexOf(shape, x, y, z);
      const next = node + strides[axis];
      if (solid[node] > 0 === solid[next] > 0) return;
      const [inner, outer] = solid[node] > 0 ? [node, next] : [next, node];
      // Each field has its own zero, which keeps the edges between them sharp.
      const share = Math.min(
        Math.max(shareOf(phi, inner, outer), shareOf(kept, inner, outer)),
        shareOf(wall, inner, outer),
      );
      points.push(x + rim[0], y + rim[1], z + rim[2]);
      points[points.length - 3 + axis] += inner === node ? share : 1 - share;
    });
  }
  return Float32Array.from(points);
}

/** The centres of balls that touch the surface. Those pushed out of a corner gather where they touch both its sides. */
function centresOf(
  shape: Triple,
  surface: NearestPoints,
  isSolid: Uint8Array,
  radius: number,
): Float32Array {
  const { points, squares, owners } = surface;
  const centres: number[] = [];
  const [low, high] = [Math.max(radius - 1, radius / 2) ** 2, (radius + 0.5) ** 2];
  for (let node = 0; node < squares.length; node++) {
    if (isSolid[node] || squares[node] < low || squares[node] > high) continue;
    let [x, y, z] = positionOf(shape, node);
    for (let push = 0, point = owners[node]; push < MOST_PUSHES && point >= 0; push++) {
      const scale = radius / Math.sqrt(surface.squareTo(point, x, y, z)) - 1;
      x += scale * (x - points[point]);
      y += scale * (y - points[point + 1]);
      z += scale * (z - points[point + 2]);
      point = surface.nearestTo(x, y, z);
      if (point < 0 || surface.squareTo(point, x, y, z) < (radius - PLAY) ** 2) continue;
      centres.push(x, y, z);
      break;
    }
  }
  return Float32Array.from(centres);
}

/**
 * Fills what a ball of `radius` cells cannot reach, which is a morphological closing. Where the ball
 * reaches the surface φ stays as it is, so that doing this again changes next to nothing.
 */
export function fillCorners(setting: Setting, phi: Float32Array, radius: number): void {
  const { shape, kept } = setting;
  const solid = solidOf(setting, phi);
  const rim = shape.map((count) => (count > 1 ? Math.ceil(radius) : 0));
  const wide: Triple = [shape[0] + 2 * rim[0], shape[1] + 2 * rim[1], shape[2] + 2 * rim[2]];
  const forEachNode = (visit: (node: number, place: number) => void): void =>
    forEachInBlock({ start: [0, 0, 0], end: shape }, (x, y, z) =>
      visit(indexOf(shape, x, y, z), indexOf(wide, x + rim[0], y + rim[1], z + rim[2])),
    );
  const surface = new NearestPoints(wide, crossingsOf(setting, phi, solid, rim), radius + 2);
  const isSolid = new Uint8Array(surface.owners.length);
  forEachNode((node, place) => (isSolid[place] = Number(solid[node] > 0)));
  // The centres lie about a cell apart, and the balls leave ridges between them.
  const reach = radius + 2 * PLAY + 0.25 / Math.max(radius, 1);
  const balls = new NearestPoints(wide, centresOf(wide, surface, isSolid, radius), reach + FAR);

  const { points } = surface;
  const gaps = new Float32Array(points.length / 3).map((_, i) => {
    const [x, y, z] = [points[3 * i], points[3 * i + 1], points[3 * i + 2]];
    const centre = balls.nearestTo(x, y, z);
    return centre < 0 ? FAR : Math.sqrt(balls.squareTo(centre, x, y, z)) - reach;
  });
  forEachNode((node, place) => {
    if (!isSolid[place] && surface.squares[place] >= radius ** 2) return;
    const depth = Math.sqrt(balls.squares[place]) - reach;
    // φ goes on into a kept solid, so that a fillet meets that without a notch.
    const isFilled = isSolid[place] ? kept[node] > phi[node] : depth > 0;
    const rise = isFilled ? Infinity : FADE * (gaps[surface.owners[place] / 3] ?? 0);
    phi[node] = Math.max(phi[node], Math.min(depth, Math.max(phi[node], kept[node]) + rise));
  });
}
