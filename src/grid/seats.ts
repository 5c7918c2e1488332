import { Vector3 } from 'three';
import { unit } from './restraint.ts';

/** A cylinder, or without an axis a ball. In 2D the axis is z. */
export interface RoundSeat {
  readonly centre: readonly number[];
  readonly axis?: readonly number[];
  readonly radius: number;
  /** Whether it is a bore, and not a shaft. */
  readonly isHollow: boolean;
}

/** The one flat or round face that a support or a pin bears on. Vectors have three components. */
export type Seat = RoundSeat | { readonly normal: readonly number[] };

export const SEAT_DIRECTIONS = ['normal', 'radial', 'axial', 'tangential'] as const;
export type SeatDirection = (typeof SEAT_DIRECTIONS)[number];

/** The directions in which a support holds. */
export interface Hold {
  /** Bit k is set if it holds along axis k. */
  readonly axes: number;
  readonly seat?: Seat;
  readonly along?: readonly SeatDirection[];
}

/** The least cosine between a seat's normal and that of a facet on it. */
const PARALLEL = 0.9;
/** In cells from a round seat. Faces beyond are a counterbore or the part's outside. */
const WALL_DEPTH = 2;
/** Of the radius: how far a polygon's corners may lie beyond its sides. */
const POLYGON = 0.08;

/** From the axis, or from a ball's centre, to the point. */
export function radiusTo({ centre, axis }: RoundSeat, point: ArrayLike<number>): Vector3 {
  const offset = new Vector3(point[0] - centre[0], point[1] - centre[1], point[2] - centre[2]);
  return axis ? offset.projectOnPlane(new Vector3().fromArray(axis)) : offset;
}

/** Whether a point of the surface, with its outward normal, is part of the seat. */
export function liesOn(
  seat: Seat,
  { point, normal }: Record<'point' | 'normal', ArrayLike<number>>,
  cellSize: number,
): boolean {
  const outward = new Vector3().fromArray(normal);
  if ('normal' in seat) return Math.abs(outward.dot(new Vector3(...seat.normal))) > PARALLEL;
  const radius = radiusTo(seat, point);
  const isNear =
    Math.abs(radius.length() - seat.radius) <= WALL_DEPTH * cellSize + POLYGON * seat.radius;
  return isNear && (seat.isHollow ? -1 : 1) * outward.dot(radius.normalize()) > PARALLEL;
}

function directionAt(seat: Seat, name: SeatDirection, point: ArrayLike<number>): Vector3 {
  if ('normal' in seat) return new Vector3(...seat.normal);
  const [axis, radial] = [new Vector3(...(seat.axis ?? [])), radiusTo(seat, point).normalize()];
  return name === 'axial' ? axis : name === 'tangential' ? axis.cross(radial) : radial;
}

/** Orthonormal vectors that span what a support holds at a point, with those of `axes` first. */
export function heldDirections(
  { axes, seat, along = [] }: Hold,
  point: ArrayLike<number>,
): Vector3[] {
  const basis = [0, 1, 2].filter((axis) => axes & (1 << axis)).map(unit);
  for (const direction of seat ? along.map((name) => directionAt(seat, name, point)) : []) {
    for (const known of basis) direction.addScaledVector(known, -known.dot(direction));
    if (direction.length() > 1e-3) basis.push(direction.normalize());
  }
  return basis;
}
