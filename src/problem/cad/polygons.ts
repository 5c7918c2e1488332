import { LIMITS, requireAtMost } from '../limits.ts';
import type { Point } from './curves.ts';

/** Its last corner is joined to its first. */
export type Polygon = readonly Point[];

/** Twice the signed area of a triangle. */
const turn = (a: Point, b: Point, c: Point): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** Above zero if it runs anticlockwise. */
export function areaOf(polygon: Polygon): number {
  return polygon.reduce((sum, b, i) => sum + turn(polygon[0], polygon[i - 1] ?? b, b), 0) / 2;
}

export function encloses(polygon: Polygon, [x, y]: Point): boolean {
  let isInside = false;
  for (let i = 0, a = polygon[polygon.length - 1]; i < polygon.length; a = polygon[i++]) {
    const b = polygon[i];
    if (a[1] > y !== b[1] > y && turn(a, b, [x, y]) > 0 === b[1] > a[1]) isInside = !isInside;
  }
  return isInside;
}

/** A place where one side passes through another by more than `slack`, found by a sweep along x. */
export function crossingOf(
  polygons: readonly Polygon[],
  slack: number,
  where: string,
): Point | undefined {
  const sides = polygons
    .flatMap((polygon) => polygon.map((a, i) => [a, polygon[(i + 1) % polygon.length]]))
    .map(([a, b]) => (a[0] < b[0] ? [a, b] : [b, a]))
    .sort(([a], [b]) => a[0] - b[0]);
  const straddles = (a: Point, b: Point, c: Point, d: Point): boolean => {
    const [p, q] = [turn(a, b, c), turn(a, b, d)];
    if (p * q >= 0) return false;
    return Math.min(Math.abs(p), Math.abs(q)) > slack * Math.hypot(b[0] - a[0], b[1] - a[1]);
  };
  let pairs = 0;
  for (const [i, [a, b]] of sides.entries()) {
    for (let j = i + 1; j < sides.length && sides[j][0][0] <= b[0]; j++, pairs++) {
      const [c, d] = sides[j];
      if (!straddles(a, b, c, d) || !straddles(c, d, a, b)) continue;
      const share = turn(c, d, a) / (turn(c, d, a) - turn(c, d, b));
      return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
    }
    requireAtMost(pairs, LIMITS.chordPairs, 'pairs of chords above one another', where);
  }
  return undefined;
}
