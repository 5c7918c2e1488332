import { heldDirections, type Hold } from '../grid/seats.ts';

/** The stiffness of a bed of springs at a point: a symmetric D, with Dᵢₖ at 3·i + k. */
export type TensorAt = (point: ArrayLike<number>) => readonly number[];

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
