import { Matrix3, Vector3 } from 'three';
import { strideOf } from '../../backend.ts';
import type { Kernels } from '../kernel.ts';

export const rigid: Pick<Kernels<'springs'>, 'springs/rigid'> = {
  'springs/rigid'(_, args, variant) {
    const { count: n, hasRanks, weight } = args;
    const [indices, ranks, weights, geometry] = [
      args.indices.u32,
      args.nodeRanks.u32,
      args.weights.f32,
      args.geometry.f32,
    ];
    const [x, scratch, result, stride] = [
      args.x.f32,
      args.scratch.f32,
      args.result.f32,
      strideOf(variant),
    ];
    const inverse = new Matrix3().fromArray(
      [0, 4, 8].flatMap((k) => [...geometry.subarray(k, k + 3)]),
    );
    const [linear, angular, value, lever] = [0, 1, 2, 3].map(() => new Vector3());
    const firstOf = (a: number): number => stride * (hasRanks ? ranks[indices[a]] : indices[a]);
    const xAt = (a: number): Vector3 => {
      const first = firstOf(a);
      return value.set(x[first], x[first + 1], variant.components === 3 ? x[first + 2] : 0);
    };
    const armOf = (a: number): Vector3 => lever.fromArray(geometry, 12 + 8 * a);
    const momentOf = (a: number): Vector3 => lever.fromArray(geometry, 16 + 8 * a);

    for (let a = 0; a < n; a++) {
      linear.addScaledVector(xAt(a), geometry[3] * geometry[19 + 8 * a]);
      angular.add(momentOf(a).cross(value));
    }
    angular.applyMatrix3(inverse);
    for (let a = 0; a < n; a++)
      xAt(a)
        .sub(linear)
        .add(armOf(a).cross(angular))
        .toArray(scratch, 4 * a);

    linear.setScalar(0);
    angular.setScalar(0);
    for (let a = 0; a < n; a++) {
      value.setScalar(0);
      for (let entry = indices[n + a]; entry < indices[n + a + 1]; entry++) {
        value.addScaledVector(
          lever.fromArray(scratch, 4 * indices[2 * n + 1 + entry]),
          weights[entry],
        );
      }
      value.toArray(scratch, 4 * (n + a));
      linear.addScaledVector(value, geometry[3]);
      angular.add(armOf(a).cross(value));
    }
    angular.applyMatrix3(inverse);
    for (let a = 0; a < n; a++) {
      value
        .fromArray(scratch, 4 * (n + a))
        .addScaledVector(linear, -geometry[19 + 8 * a])
        .add(momentOf(a).cross(angular));
      for (let k = 0; k < variant.components; k++)
        result[firstOf(a) + k] += weight * value.getComponent(k);
    }
  },
};
