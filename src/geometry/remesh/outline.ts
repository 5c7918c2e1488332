import type { Boundary } from '../boundary.ts';
import { boundaryOfLoops, type Loop, loopsOf } from '../loops.ts';

type Point = Loop[number];

/** In cells. A vertex this near to the line through its neighbours lies on it. */
const STRAIGHT = 1e-7;

/** In cells. A shorter segment goes if the outline then moves by less than the tolerance. */
const SHORT = 0.25;

const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

function distanceToSegment(point: Point, from: Point, to: Point): number {
  const [x, y] = [to[0] - from[0], to[1] - from[1]];
  const along = ((point[0] - from[0]) * x + (point[1] - from[1]) * y) / (x * x + y * y || 1);
  const share = Math.min(1, Math.max(0, along));
  return distance(point, [from[0] + share * x, from[1] + share * y]);
}

function simplified(loop: Loop, tolerance: number): Loop {
  const { length } = loop;
  const before = loop.map((_, i) => (i + length - 1) % length);
  const after = loop.map((_, i) => (i + 1) % length);
  /** For each vertex, how far the segment that leaves it has strayed. NaN once it is gone. */
  const errors = new Float64Array(length);
  // Small moves come first, so that of a short segment's ends the corner stays.
  for (let allowed = tolerance / 4 ** 6; allowed <= tolerance; allowed *= 4) {
    loop.forEach((point, i) => {
      const [from, to] = [loop[before[i]], loop[after[i]]];
      const move = distanceToSegment(point, from, to);
      const error = Math.max(errors[before[i]], errors[i]) + move;
      const isShort = Math.min(distance(from, point), distance(point, to)) < SHORT;
      if (Number.isNaN(error) || (move > STRAIGHT && !(isShort && error <= allowed))) return;
      [after[before[i]], before[after[i]]] = [after[i], before[i]];
      [errors[before[i]], errors[i]] = [error, NaN];
    });
  }
  return loop.filter((_, i) => !Number.isNaN(errors[i]));
}

/** A 2D boundary without vertices in straight runs, and without short segments that it can spare. */
export function simplifyOutline(boundary: Boundary, tolerance: number): Boundary {
  const loops = loopsOf(boundary).map((loop) => simplified(loop, tolerance));
  return boundaryOfLoops(loops.filter(({ length }) => length >= 3));
}
