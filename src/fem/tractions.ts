import { Matrix3, Vector3 } from 'three';
import type { AppliedLoad } from '../grid/conditions.ts';
import { radiusTo, type RoundSeat } from '../grid/seats.ts';
import type { Sample, Samples } from './samples.ts';

/** The force on a unit of a region's volume, area or length, at one of its points. */
export type Traction = (sample: Sample, result: Vector3) => Vector3;

const vectorOf = ([x, y = 0, z = 0]: readonly number[]): Vector3 => new Vector3(x, y, z);

/** ∫ f over the samples, of which a unit of weight measures `unit`. */
function integrate(samples: Samples, unit: number, f: Traction): Vector3 {
  const [sum, value] = [new Vector3(), new Vector3()];
  samples.forEach((sample) => sum.addScaledVector(f(sample, value), unit * sample.weight));
  return sum;
}

function centroidOf(samples: Samples): Vector3 {
  return integrate(samples, 1 / samples.measure, ({ point }, result) => result.fromArray(point));
}

/** ω × r, with r from the centroid: the shear of a shaft, which has no net force. */
function torsion(moment: Vector3, samples: Samples, unit: number): Traction {
  const centroid = centroidOf(samples);
  const arm = new Vector3();
  const columns = [0, 1, 2].map((axis) => {
    const spin = new Vector3().setComponent(axis, 1);
    return integrate(samples, unit, ({ point }, result) =>
      result.crossVectors(spin, arm.fromArray(point).sub(centroid)).cross(arm).negate(),
    );
  });
  // A line has no inertia about itself, and has been refused such a moment.
  const least = 1e-9 * (columns[0].x + columns[1].y + columns[2].z);
  columns.forEach((column, axis) => column.setComponent(axis, column.getComponent(axis) + least));
  const spin = moment.applyMatrix3(
    new Matrix3().fromArray(columns.flatMap((column) => column.toArray())).invert(),
  );
  return ({ point }, result) => result.crossVectors(spin, arm.fromArray(point).sub(centroid));
}

/**
 * Across the bore, a radial pressure p ∝ max(0, cos θ), with θ from the force. Along it, an even
 * shear. Their total is the force, and acts through the middle of the bore.
 */
function bearing(force: Vector3, seat: RoundSeat, samples: Samples, unit: number): Traction {
  const thrust = seat.axis ? force.clone().projectOnVector(vectorOf(seat.axis)) : new Vector3();
  const across = force.sub(thrust);
  const push: Traction = ({ point }, result) => {
    result.copy(radiusTo(seat, point).normalize());
    return result.multiplyScalar(Math.max(result.dot(across), 0));
  };
  const sum = integrate(samples, unit, push);
  const scale = across.lengthSq() / (sum.dot(across) || 1);
  // What an uneven wall leaves over is shared like the pressure, so that the total is exact.
  const all = integrate(samples, unit, (at, result) => result.setX(push(at, result).length())).x;
  const remainder = across
    .clone()
    .addScaledVector(sum, -scale)
    .divideScalar(all || 1);
  thrust.divideScalar(unit * samples.measure);
  const traction: Traction = (sample, result) => {
    const pressure = push(sample, result).length();
    return result.multiplyScalar(scale).addScaledVector(remainder, pressure).add(thrust);
  };
  // Where a bore's ends are cut at a slant, its loaded half lies off the middle. That moment is taken off.
  const [middle, arm, shear] = [centroidOf(samples), new Vector3(), new Vector3()];
  middle.sub(radiusTo(seat, middle.toArray()));
  const moment = integrate(samples, unit, (at, result) =>
    traction(at, result).cross(arm.fromArray(at.point).sub(middle)),
  );
  const turning = torsion(moment, samples, unit);
  return (sample, result) => traction(sample, result).add(turning(sample, shear));
}

/** How a load is shared over its region's samples, of which a unit of weight measures `unit`. */
export function tractionOf(load: AppliedLoad, samples: Samples, unit: number): Traction {
  if ('pressure' in load)
    return ({ normal }, result) => result.fromArray(normal).multiplyScalar(-load.pressure);
  if ('torque' in load) return torsion(vectorOf(load.torque), samples, unit);
  if ('bearing' in load)
    return bearing(vectorOf(load.bearing), load.seat as RoundSeat, samples, unit);
  const even = vectorOf(load.force).divideScalar(unit * samples.measure);
  if (!load.at) return (_, result) => result.copy(even);
  const arm = vectorOf(load.at).sub(centroidOf(samples));
  const turning = torsion(arm.cross(vectorOf(load.force)), samples, unit);
  return (sample, result) => turning(sample, result).add(even);
}
