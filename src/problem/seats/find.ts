import { radiusTo, type RoundSeat } from '../../grid/seats.ts';
import type { Layout } from '../layout.ts';
import { refuse } from '../messages.ts';
import { toVector, type Shape } from '../shapes.ts';
import { AGREEING, fitCylinder, fitPlane } from './fit.ts';
import {
  areaOf,
  selectFaces,
  surfacePoints,
  wallOn,
  type SurfacePoint,
  type Wall,
} from './wall.ts';

type Points = readonly SurfacePoint[];

/** A second bore with this share of the first one's area was meant too. */
const SECOND_BORE = 0.2;
/** The mean of the normals is shorter than this on any arc of 60° or more. */
const MOST_ALIGNED = 0.96;

/** The bore about the axis or centre that a region's members state. It may be a ball, or a coarse polygon. */
function statedBore(
  shapes: readonly Shape[],
  points: Points,
  { grid }: Layout,
): RoundSeat | undefined {
  const rounds = shapes.flatMap((shape) => shape.surfaceOf ?? shape).map(({ round }) => round);
  const [first] = rounds;
  if (!first) return undefined;
  const axis = grid.cells.length === 2 ? [0, 0, 1] : first.axis?.toArray();
  const seat = { centre: first.centre.toArray(), axis, radius: 0, isHollow: true };
  const isInLine = rounds.every(
    (round) => round && radiusTo(seat, round.centre.toArray()).length() < grid.cellSize / 2,
  );
  const radius = points.reduce((least, { point, normal }) => {
    const outward = radiusTo(seat, point.toArray());
    return outward.dot(normal) < -outward.length() / 2 ? Math.min(least, outward.length()) : least;
  }, Infinity);
  return isInLine && radius < Infinity ? { ...seat, radius } : undefined;
}

function roundWall(
  seat: RoundSeat | undefined,
  points: Points,
  { grid }: Layout,
): Wall<RoundSeat> | undefined {
  const wall = seat && wallOn(seat, points, grid.cellSize);
  if (!wall) return undefined;
  const mean = wall.points.reduce(
    (sum, { normal, area }) => sum.addScaledVector(normal, area),
    toVector([0, 0]),
  );
  return mean.length() < MOST_ALIGNED * areaOf(wall.points) ? wall : undefined;
}

function boreAmong(
  points: Points,
  shapes: readonly Shape[],
  path: string,
  layout: Layout,
): Wall<RoundSeat> | undefined {
  const wall = roundWall(fitCylinder(points, true), points, layout);
  if (!wall) return roundWall(statedBore(shapes, points, layout), points, layout);
  // What lies about the same axis is a counterbore.
  const others = points.filter(({ point, normal }) => {
    const { radius } = wall.seat;
    const outward = radiusTo(wall.seat, point.toArray());
    return outward.length() > 1.5 * radius || outward.normalize().dot(normal) > -0.9;
  });
  const second = roundWall(fitCylinder(others, true), others, layout);
  const isApart = second && radiusTo(wall.seat, second.seat.centre).length() > wall.seat.radius;
  if (isApart && areaOf(second.points) > SECOND_BORE * areaOf(wall.points)) {
    refuse(
      path,
      `is not one round bore; give each bore its own ${path.startsWith('loads') ? 'load' : 'support'}`,
    );
  }
  return wall;
}

/** What a region must hold: a bore; a bore or a shaft; or either of these or a flat face. */
export type Sought = 'bore' | 'round' | 'face';

const REMEDIES: Record<Sought, string> = {
  bore: 'holds no bore; cut one out, as with keepVoid. On a solid pin or a flat face, give a force',
  round: 'holds no bore or shaft; cut a bore out, as with keepVoid. On a flat face, fix "normal"',
  face: 'is not one flat or round face; give each face its own support',
};

/** Finds the face that a region means, on the domain's true surface. */
export async function findWall(
  sought: Sought,
  shapes: readonly Shape[],
  path: string,
  layout: Layout,
): Promise<Wall> {
  const points = await surfacePoints(selectFaces(shapes, path, layout), layout);
  const plane = sought === 'face' ? fitPlane(points) : undefined;
  const wall = plane
    ? wallOn(plane, points, layout.grid.cellSize)
    : (boreAmong(points, shapes, path, layout) ??
      (sought === 'bore' ? undefined : roundWall(fitCylinder(points, false), points, layout)));
  // A bore is meant however little of the region it is. With no kind named, the face must be most.
  const isMinor = wall && sought === 'face' && areaOf(wall.points) <= AGREEING * areaOf(points);
  if (!wall || isMinor) refuse(path, REMEDIES[sought]);
  layout.seats.set(path.replace(/\.region$/, ''), wall.seat);
  return wall;
}
