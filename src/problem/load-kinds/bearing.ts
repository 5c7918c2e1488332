import type { Vector3 } from 'three';
import type { NodalVector } from '../../grid/model.ts';
import type { Face } from '../contact.ts';
import type { Layout } from '../layout.ts';
import { refuse } from '../messages.ts';
import { toVector, type Round, type Shape } from '../shapes.ts';
import { fitBore } from './bore.ts';
import { cornersOf, nodalAreas, nodePoint, normalOf, toNodalVector } from './nodes.ts';

/** In cells from the narrowest place. Faces beyond are a counterbore or the part's outside. */
const WALL_DEPTH = 2;

/** As shares of the force: what may lie along the axis, and what a cosine may leave unbalanced. */
const MOST_AXIAL = 0.05;
const MOST_REMAINDER = 0.1;

/** From the axis, or from a ball's centre, to the point. */
function radiusTo(point: Vector3, { centre, axis }: Round): Vector3 {
  const offset = point.clone().sub(centre);
  return axis ? offset.projectOnPlane(axis) : offset;
}

/** The axis or centre that all the members state, if they do. */
function statedBore(shapes: readonly Shape[], cellSize: number): Round | undefined {
  const rounds = shapes.flatMap((shape) => shape.surfaceOf ?? shape).map(({ round }) => round);
  const [first] = rounds;
  const agrees = (round?: Round): boolean =>
    !!first &&
    !!round &&
    radiusTo(round.centre, first).length() < cellSize / 2 &&
    radiusTo(first.centre, round).length() < cellSize / 2;
  return rounds.every(agrees) ? first : undefined;
}

/** A stated axis is exact, unless the region is only drawn loosely round a bore that lies elsewhere. */
function boreOf(
  shapes: readonly Shape[],
  faces: readonly Face[],
  { grid, cells }: Layout,
): Round | undefined {
  const [stated, fitted] = [statedBore(shapes, grid.cellSize), fitBore(faces, grid, cells)];
  if (!stated || !fitted) return stated ?? fitted;
  return radiusTo(fitted.centre, stated).length() < grid.cellSize ? stated : fitted;
}

/** The faces that look at the axis from nearest by. */
function wallOf(faces: readonly Face[], bore: Round, { grid }: Layout): Face[] {
  const inward = faces.flatMap((face) => {
    const corners = cornersOf(grid, face).map((node) => nodePoint(grid, node));
    const radius = radiusTo(corners[0].lerp(corners[corners.length - 1], 0.5), bore);
    const looksIn = radius.dot(normalOf(face)) < -1e-9 * grid.cellSize;
    return looksIn ? [{ face, distance: radius.length() / grid.cellSize }] : [];
  });
  const least = inward.reduce((low, { distance }) => Math.min(low, distance), Infinity);
  return inward.filter(({ distance }) => distance <= least + WALL_DEPTH).map(({ face }) => face);
}

/** A radial pressure p ∝ max(0, cos θ), with θ from the force, whose total is the force. */
export function bearingForces(
  total: readonly number[],
  shapes: readonly Shape[],
  faces: readonly Face[],
  layout: Layout,
  path: string,
): NodalVector {
  const { grid } = layout;
  const bore = boreOf(shapes, faces, layout);
  if (!bore) refuse(`${path}.region`, 'is not one round bore; give each bore its own load');
  const wall = wallOf(faces, bore, layout);
  if (wall.length === 0) refuse(`${path}.region`, 'holds no bore; cut one out, as with keepVoid');
  const force = toVector(total);
  if (bore.axis && Math.abs(force.dot(bore.axis)) > MOST_AXIAL * force.length()) {
    refuse(`${path}.bearing`, "has a part along the bore's axis; give that part as a force");
  }

  // Seen along the radius, the steps have the area of the round wall.
  const areas = nodalAreas(grid, wall);
  const pushes = [...areas].map(([node, area]) => {
    const outward = radiusTo(nodePoint(grid, node), bore).normalize();
    const size = Math.max(0, -area.dot(outward)) * Math.max(0, outward.dot(force));
    return outward.multiplyScalar(size);
  });
  const sum = pushes.reduce((all, push) => all.add(push), toVector([0, 0]));
  if (!(sum.dot(force) > 0)) refuse(`${path}.region`, 'has no wall of a bore that faces the force');
  const scale = force.lengthSq() / sum.dot(force);

  // What uneven steps leave over is shared like the pressure, so that the total is exact.
  const remainder = force.clone().addScaledVector(sum, -scale);
  if (remainder.length() > MOST_REMAINDER * force.length()) {
    const cause = 'lacks some of the half that faces the force, so the load is not purely radial';
    layout.warn(`${path}.region`, cause);
  }
  remainder.divideScalar(pushes.reduce((all, push) => all + push.length(), 0));
  return toNodalVector(grid, areas.keys(), (_, i) =>
    remainder.clone().multiplyScalar(pushes[i].length()).addScaledVector(pushes[i], scale),
  );
}
