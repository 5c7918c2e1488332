import {
  BoxGeometry,
  ConeGeometry,
  CylinderGeometry,
  Matrix4,
  Quaternion,
  SphereGeometry,
  Vector3,
  type BufferGeometry,
} from 'three';
import { vectorOf } from './camera.ts';
import type { Arrow, Solid } from './drawings.ts';

/** A shaft and a head, as thick as suits a part of this size. */
export function arrowGeometries({ tail, tip }: Arrow, size: number): BufferGeometry[] {
  const along = vectorOf(tip).sub(vectorOf(tail));
  const length = along.length();
  const head = Math.min(0.036 * size, 0.6 * length);
  const turn = new Quaternion().setFromUnitVectors(new Vector3(0, 1, 0), along.normalize());
  const radius = 0.0036 * size;
  return [
    new CylinderGeometry(radius, radius, length - head, 12).translate(0, (length - head) / 2, 0),
    new ConeGeometry(3.4 * radius, head, 20).translate(0, length - head / 2, 0),
  ].map((geometry) => geometry.applyQuaternion(turn).translate(...vectorOf(tail).toArray()));
}

export function unitSolid(kind: Solid['kind']): BufferGeometry {
  if (kind === 'box') return new BoxGeometry();
  return kind === 'sphere'
    ? new SphereGeometry(0.5, 32, 20)
    : new CylinderGeometry(0.5, 0.5, 1, 40);
}

/** A face, an edge or a point gets a little thickness, so that it can be seen and scaled. */
export function thickened(matrix: readonly number[], size: number): Matrix4 {
  const axes = [0, 1, 2].map((axis) => new Vector3().fromArray(matrix, 4 * axis));
  const isPoint = axes.every((axis) => axis.length() === 0);
  axes.forEach((axis, i) => {
    if (axis.length() === 0) axis.setComponent(i, (isPoint ? 0.016 : 0.006) * size);
  });
  return new Matrix4()
    .makeBasis(axes[0], axes[1], axes[2])
    .setPosition(matrix[12], matrix[13], matrix[14]);
}
