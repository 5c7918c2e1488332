// Finds the flat or round face among points of a surface, by sample consensus. A region that is
// drawn loosely, or a bushing, also takes points of other faces.

import { Matrix3, Quaternion, Vector3 } from 'three';
import { unit } from '../../grid/restraint.ts';
import { radiusTo, type RoundSeat, type Seat } from '../../grid/seats.ts';
import { areaOf, type SurfacePoint } from './wall.ts';

type Points = readonly SurfacePoint[];

const MOST_POINTS = 600;
const TRIALS = 300;
/** Cosines: within a flat face, and between a radius and a facet of a polygon of 12 sides. */
const FLAT = 0.9995;
const RADIAL = 0.96;
/** The sine of the most draft that a bore may have, and a polygon's depth over its radius. */
const DRAFT = 0.06;
const SAG = 0.04;
/** The share of the area that must agree with a plane, or with a cylinder of that near it. */
export const AGREEING = 0.7;

/** Fractions of irrational steps take an even sample, whatever the period of the rows. */
const STEPS = [0.8191725134, 0.6710436067, 0.5497004779];

function someOf(points: Points, most: number): Points {
  return points.filter((_, i) => (i * STEPS[0]) % 1 < most / points.length);
}

/** What is left of zero is the noise of a mesh's single precision. */
function cleaned(vector: Vector3): number[] {
  const parts = vector.clone().normalize().toArray();
  return new Vector3(...parts.map((part) => (Math.abs(part) < 1e-4 ? 0 : part)))
    .normalize()
    .toArray();
}

function outerSum(vectors: readonly Vector3[]): Matrix3 {
  const sum = new Matrix3().multiplyScalar(0);
  for (const vector of vectors) {
    for (let k = 0; k < 9; k++)
      sum.elements[k] += vector.getComponent(k % 3) * vector.getComponent(Math.floor(k / 3));
  }
  return sum;
}

export function fitPlane(all: Points): Seat | undefined {
  const points = someOf(all, MOST_POINTS);
  const best = someOf(points, 40)
    .map(({ normal }) => points.filter((other) => Math.abs(other.normal.dot(normal)) > FLAT))
    .reduce((a, b) => (areaOf(b) > areaOf(a) ? b : a), []);
  if (areaOf(best) <= AGREEING * areaOf(points)) return undefined;
  const sum = best.reduce(
    (total, { normal }) => total.addScaledVector(normal, Math.sign(normal.dot(best[0].normal))),
    new Vector3(),
  );
  return { normal: cleaned(sum) };
}

/** Seen along the axis, the least-squares circle u² + v² = 2au + 2bv + c. */
function cylinderThrough(points: Points, axis: Vector3, isHollow: boolean): RoundSeat {
  const turn = new Quaternion().setFromUnitVectors(axis, unit(2));
  const flat = points.map(({ point }) =>
    point.clone().sub(points[0].point).applyQuaternion(turn).setZ(0),
  );
  const rows = flat.map(({ x, y }) => new Vector3(2 * x, 2 * y, 1));
  const middle = rows
    .reduce((sum, row, i) => sum.addScaledVector(row, flat[i].lengthSq()), new Vector3())
    .applyMatrix3(outerSum(rows).invert())
    .setZ(0);
  const radius = flat.reduce((sum, point) => sum + point.distanceTo(middle), 0) / flat.length;
  const centre = middle.applyQuaternion(turn.invert()).add(points[0].point).toArray();
  return { centre, axis: axis.toArray(), radius, isHollow };
}

/** The points that look at the axis, or away from a shaft's, with their distances from the cylinder. */
function facing(
  seat: RoundSeat,
  points: Points,
  cosine: number,
  draft: number,
): [SurfacePoint, number][] {
  const axis = new Vector3(...(seat.axis ?? []));
  return points.flatMap((each): [SurfacePoint, number][] => {
    if (Math.abs(each.normal.dot(axis)) > draft) return [];
    const radius = radiusTo(seat, each.point.toArray());
    const along = ((seat.isHollow ? -1 : 1) * each.normal.dot(radius)) / radius.length();
    return along > cosine ? [[each, radius.length() / seat.radius - 1]] : [];
  });
}

function within(gaps: readonly [SurfacePoint, number][], most: number): SurfacePoint[] {
  return gaps.filter(([, gap]) => Math.abs(gap) < most).map(([point]) => point);
}

const agreeing = (seat: RoundSeat, points: Points): SurfacePoint[] =>
  within(facing(seat, points, RADIAL, DRAFT), SAG);

/** The axis is at right angles to the normals: the least eigenvector of Σ n·nᵀ, by inverse iteration. */
function refined(seat: RoundSeat, points: Points): RoundSeat {
  const wall = agreeing(seat, points);
  if (wall.length < 3) return seat;
  const spread = outerSum(wall.map(({ normal }) => normal));
  for (const k of [0, 4, 8]) spread.elements[k] += 1e-9 * wall.length;
  spread.invert();
  const axis = new Vector3(...(seat.axis ?? [])).applyMatrix3(spread).applyMatrix3(spread);
  return cylinderThrough(wall, new Vector3(...cleaned(axis)), seat.isHollow);
}

/** The cylinder that most of the points lie on, if they lie on any. */
export function fitCylinder(all: Points, isHollow: boolean): RoundSeat | undefined {
  // A flat face, such as a bushing's end, may have most of the points.
  const seen = new Set<string>();
  const turning = all.filter(({ normal }) => {
    const key = normal
      .toArray()
      .map((part) => Math.round(50 * part))
      .join();
    return !seen.has(key) && seen.add(key);
  });
  const points = someOf(all, MOST_POINTS);
  let [best, most]: [RoundSeat | undefined, number] = [undefined, 0];
  for (let trial = 1; trial <= TRIALS && turning.length >= 3; trial++) {
    const three = STEPS.map((step) => turning[Math.floor(((trial * step) % 1) * turning.length)]);
    const axis = three[0].normal.clone().cross(three[1].normal);
    if (axis.length() < 0.3) continue;
    const seat = cylinderThrough(three, axis.normalize(), isHollow);
    const area = agreeing(seat, three).length === 3 ? areaOf(agreeing(seat, points)) : 0;
    if (area > most) [best, most] = [seat, area];
  }
  if (!best) return undefined;
  const seat = refined(refined(best, all), all);
  // The middles of a square hole's sides lie on a cylinder too, and so does a ball's equator.
  const near = facing(seat, all, 0, 0.5);
  const round = facing(seat, all, RADIAL, DRAFT);
  const isRound = areaOf(within(round, 0.5)) > AGREEING * areaOf(within(near, 0.5));
  // Of bores in line, a pin bears on the narrowest.
  const gap = isHollow ? round.reduce((least, [, each]) => Math.min(least, each), 0) : 0;
  return isRound ? { ...seat, radius: seat.radius * (gap < -SAG ? 1 + gap : 1) } : undefined;
}
