import { Matrix3, Vector3 } from 'three';
import type { Moves } from '../grid/model.ts';
import { interpolate, type Mesh } from './mesh.ts';
import type { Sample, Samples } from './samples.ts';
import type { Solution } from './system.ts';
import { heldDirections, type Hold } from '../grid/seats.ts';

/** The stiffness of a bed of springs at a point: a symmetric D, with Dᵢₖ at 3·i + k. */
export type TensorAt = (point: ArrayLike<number>) => readonly number[];

/** Springs to ground over a part of a shape. The tensor is in the device's units, for a unit of weight. */
export interface Bed {
  readonly samples: Samples;
  readonly tensorAt: TensorAt;
}

/** A state, as the sum of one field or two. */
export type Displaced = Pick<Solution, 'u' | 'remainder'>;

/**
 * A support is a bed of springs, since its surface need not lie on nodes. It gives way like a layer
 * of the material that is a cell over this thick. Stiffer ones would slow the solver.
 */
const PENALTY = 40;

/** The projection on the directions that a support holds, times the penalty. */
export function rigidBed(hold: Hold): TensorAt {
  const tensorAt: TensorAt = (point) => {
    const basis = heldDirections(hold, point).map((way) => way.toArray());
    return Array.from({ length: 9 }, (_, k) =>
      basis.reduce((sum, way) => sum + PENALTY * way[k % 3] * way[Math.floor(k / 3)], 0),
    );
  };
  if (hold.seat && 'radius' in hold.seat) return tensorAt;
  const constant = tensorAt([]);
  return () => constant;
}

/**
 * Visits each point of each bed with its stretch ū − u, and the force that it then puts on the part.
 * `unit` is that of the device's stiffness. The vectors are used again.
 */
export function forEachSpring(
  mesh: Mesh,
  beds: readonly Bed[],
  { moves = [], unit }: { moves?: Moves; unit: number },
  { u, remainder }: Displaced,
  visit: (bed: number, sample: Sample, force: Vector3, stretch: Vector3) => void,
): void {
  const value = new Float64Array(u.length / mesh.nodeCount);
  const [force, stretch, tensor] = [new Vector3(), new Vector3(), new Matrix3()];
  beds.forEach(({ samples, tensorAt }, bed) => {
    const move = new Vector3(...(moves[bed] ?? []));
    samples.forEach((sample) => {
      stretch.copy(move);
      for (const field of remainder ? [u, remainder] : [u]) {
        const [x, y = 0, z = 0] = interpolate(mesh, field, sample.element, sample.local, value);
        stretch.sub({ x, y, z });
      }
      force.copy(stretch).applyMatrix3(tensor.fromArray(tensorAt(sample.point)));
      visit(bed, sample, force.multiplyScalar(unit * sample.weight), stretch);
    });
  });
}
