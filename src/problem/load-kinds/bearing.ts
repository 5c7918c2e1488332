import { Vector3 } from 'three';
import type { NodalVector } from '../../grid/model.ts';
import { radiusTo, type RoundSeat } from '../../grid/seats.ts';
import type { Layout } from '../layout.ts';
import { nodalSum } from '../loads.ts';
import { formatNumber, refuse } from '../messages.ts';
import { areaOf, nodeAreas, type Wall } from '../seats/wall.ts';
import { toVector } from '../shapes.ts';
import { nodePoint, toNodalVector } from './nodes.ts';
import { torqueForces } from './torque.ts';

/** As shares of the force: a thrust that is worth a note, and what a cosine may leave unbalanced. */
const NOTABLE_THRUST = 0.05;
const MOST_REMAINDER = 0.1;
/** In radians, of a fitted axis. */
const FIT_NOISE = 1e-6;

/**
 * Across the bore, a radial pressure p ∝ max(0, cos θ), with θ from the force. Along it, an even
 * shear. Their total is the force, and acts through the middle of the bore.
 */
export function bearingForces(
  total: readonly number[],
  wall: Wall<RoundSeat>,
  layout: Layout,
  path: string,
): NodalVector {
  const [{ grid }, { seat }, force] = [layout, wall, toVector(total)];
  const thrust = seat.axis ? force.clone().projectOnVector(toVector(seat.axis)) : new Vector3();
  if (thrust.length() < FIT_NOISE * force.length()) thrust.setScalar(0);
  const across = force.clone().sub(thrust);
  if (thrust.length() > NOTABLE_THRUST * force.length()) {
    const size = formatNumber(Number(thrust.length().toPrecision(4)));
    layout.warn(
      `${path}.bearing`,
      `has a part of ${size} along the bore's axis, which is spread evenly over the wall`,
    );
  }

  const areas = nodeAreas(wall, layout);
  const [nodes, weights] = [Uint32Array.from(areas.keys()), [...areas.values()]];
  const points = Array.from(nodes, (node) => nodePoint(grid, node));
  const pushes = points.map((point, i) => {
    const outward = radiusTo(seat, point.toArray()).normalize();
    return outward.multiplyScalar(weights[i] * Math.max(0, outward.dot(across)));
  });
  const sum = pushes.reduce((all, push) => all.add(push), new Vector3());
  const isAcross = across.length() > 1e-9 * force.length();
  if (isAcross && !(sum.dot(across) > 0)) {
    refuse(`${path}.region`, 'has no wall of a bore that faces the force');
  }
  const scale = isAcross ? across.lengthSq() / sum.dot(across) : 0;

  // What uneven steps leave over is shared like the pressure, so that the total is exact.
  const remainder = across.clone().addScaledVector(sum, -scale);
  if (remainder.length() > MOST_REMAINDER * force.length()) {
    const cause = 'lacks some of the half that faces the force, so the load is not purely radial';
    layout.warn(`${path}.region`, cause);
  }
  remainder.divideScalar(pushes.reduce((all, push) => all + push.length(), 0) || 1);
  const area = areaOf(wall.points);
  const forces = pushes.map((push, i) =>
    remainder
      .clone()
      .multiplyScalar(push.length())
      .addScaledVector(push, scale)
      .addScaledVector(thrust, weights[i] / area),
  );

  // So is the line of action, once the moment that the steps leave is taken off.
  const middle = wall.points.reduce(
    (mean, each) => mean.addScaledVector(each.point, each.area / area),
    new Vector3(),
  );
  middle.sub(radiusTo(seat, middle.toArray()));
  const moment = forces.reduce(
    (all, each, i) => all.sub(points[i].sub(middle).cross(each)),
    new Vector3(),
  );
  const loaded = { nodes, weights: forces.map((each) => each.length()) };
  return nodalSum([
    toNodalVector(grid, nodes, (_, i) => forces[i]),
    torqueForces(moment, loaded, grid),
  ]);
}
