import { vec3d } from 'wgpu-matrix';
import type { Arrow, Point } from '../../src/viewer/viewer.ts';
import type { Foothold } from '../../src/worker/client.ts';
import { spatial } from './placement.ts';

/** Arrows, and the label that lies beyond `free` as seen from `anchor`. */
export interface Glyph {
  readonly arrows: readonly Omit<Arrow, 'colour'>[];
  readonly anchor: Point;
  readonly free: Point;
}

function unit(vector: Point): number[] {
  return [...vec3d.normalize(spatial(vector))];
}

export function stepped(from: Point, direction: Point, length: number): number[] {
  const along = unit(direction);
  return from.map((x, axis) => x + length * along[axis]);
}

function cross(a: Point, b: Point): number[] {
  return unit([...vec3d.cross(spatial(a), spatial(b))]);
}

/** A direction across the vector: upward where that can be, and in the plane of a 2D part. */
function across(vector: Point): number[] {
  const [x, y] = unit(vector);
  return Math.hypot(x, y) < 0.5
    ? cross(vector, [1, 0, 0])
    : cross(cross(vector, [0, 0, 1]), vector);
}

/** The point at an angle from `u` towards `v`. */
function around(centre: Point, u: Point, v: Point, radius: number, angle: number): number[] {
  return stepped(stepped(centre, u, radius * Math.cos(angle)), v, radius * Math.sin(angle));
}

/** It stays outside the part: a push ends at its region, and a pull starts there. */
export function force(anchor: Point, vector: Point, length: number, middle: Point): Glyph {
  const pushes = vector.reduce((sum, x, axis) => sum + x * (middle[axis] - anchor[axis]), 0) > 0;
  const free = stepped(anchor, vector, pushes ? -length : length);
  return {
    anchor,
    free,
    arrows: [pushes ? { tail: free, tip: anchor } : { tail: anchor, tip: free }],
  };
}

/** A fan from the middle of the bore, whose arrows follow the cosine of the pressure. */
export function bearing(
  anchor: Point,
  vector: Point,
  length: number,
  axis = across(vector),
): Glyph {
  const side = cross(axis, vector);
  const arrows = [0, -0.5, 0.5, -1, 1].map((angle) => ({
    tail: anchor,
    tip: around(anchor, vector, side, (angle ? 0.6 : 1) * length * Math.cos(0.75 * angle), angle),
  }));
  return { anchor, free: arrows[0].tip, arrows };
}

/** Most of a circle, which turns about the moment by the right-hand rule. */
export function torque(anchor: Point, moment: Point, length: number): Glyph {
  const u = across(moment);
  const at = (angle: number): number[] => around(anchor, u, cross(moment, u), 0.55 * length, angle);
  const bends = Array.from({ length: 24 }, (_, i) => at(-2.4 + 0.18 * (i + 1)));
  return { anchor, free: at(0), arrows: [{ tail: at(-2.4), bends, tip: at(2.42) }] };
}

/** Short arrows onto the surface, or for a suction away from it. */
export function pressure(footholds: readonly Foothold[], sign: number, length: number): Glyph {
  const ends = footholds.map(({ point, normal }) => [point, stepped(point, normal, 0.45 * length)]);
  const arrows = ends.map(([on, off]) =>
    sign > 0 ? { tail: off, tip: on } : { tail: on, tip: off },
  );
  const [anchor, free] = ends[0];
  return { anchor, free, arrows };
}

/** Three arrows side by side, for what pulls on every part of the body. */
export function field(centre: Point, vector: Point, length: number): Glyph {
  const side = cross(vector, centre.length === 2 ? [0, 0, 1] : across(vector));
  const arrows = [0, -1, 1].map((place) => {
    const middle = stepped(centre, side, 0.22 * length * place);
    return {
      tail: stepped(middle, vector, -0.25 * length),
      tip: stepped(middle, vector, 0.25 * length),
    };
  });
  return { anchor: centre, free: arrows[0].tip, arrows };
}

/** A pointer at the region: from above, or else from the side that other labels leave most free. */
export function pointer(anchor: Point, length: number, labels: readonly Point[]): Glyph {
  const room = (point: Point): number =>
    Math.min(length, ...labels.map((label) => vec3d.distance(spatial(point), spatial(label))));
  const [free] = anchor
    .flatMap((x, axis) => [-0.7, 0.7].map((reach) => anchor.with(axis, x + reach * length)))
    .reverse()
    .sort((a, b) => room(b) - room(a));
  return { anchor, free, arrows: [{ tail: free, tip: anchor, isLeader: true }] };
}
