import {
  BoxGeometry,
  CatmullRomCurve3,
  ConeGeometry,
  CylinderGeometry,
  Matrix4,
  Quaternion,
  SphereGeometry,
  TubeGeometry,
  Vector3,
  type BufferGeometry,
} from 'three';
import { vectorOf } from './camera.ts';
import type { Arrow, Solid } from './drawings.ts';

/** A shaft and a head, as thick as suits a part of this size. A short arrow is finer. */
export function arrowGeometries(
  { tail, tip, bends, isLeader }: Arrow,
  size: number,
): BufferGeometry[] {
  const [start, end] = [vectorOf(tail), vectorOf(tip)];
  if (isLeader) {
    return [
      new TubeGeometry(new CatmullRomCurve3([start, end]), 1, 0.0014 * size, 8),
      new SphereGeometry(0.006 * size, 16, 12).translate(...end.toArray()),
    ];
  }
  const length = start.distanceTo(end);
  const scale = bends ? size : Math.min(size, 12 * length);
  const radius = 0.0036 * scale;
  const curve = bends?.map(vectorOf) ?? [end.clone().lerp(start, (0.036 * scale) / length)];
  const neck = curve[curve.length - 1];
  const head = end.clone().sub(neck);
  const turn = new Quaternion().setFromUnitVectors(new Vector3(0, 1, 0), head.clone().normalize());
  return [
    new TubeGeometry(new CatmullRomCurve3([start, ...curve]), curve.length, radius, 12),
    new ConeGeometry(3.4 * radius, head.length(), 20)
      .applyQuaternion(turn)
      .translate(...neck.clone().lerp(end, 0.5).toArray()),
  ];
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
