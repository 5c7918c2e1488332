import { mat4d, quatd, vec3d } from 'wgpu-matrix';
import type { Bounds, Point, Solid } from '../../src/viewer/viewer.ts';
import { centreOf, sidesOf } from './project.ts';
import type { Primitive } from './regions.ts';

export const spatial = ([x, y, z = 0]: Point): number[] => [x, y, z];

/** Rounds to a decimal place that is at most a thousandth of the part. */
export function snapper(bounds: Bounds): (value: number) => number {
  const decimals = Math.max(0, 3 - Math.floor(Math.log10(Math.max(...sidesOf(bounds)))));
  return (value) => Number(value.toFixed(decimals)) + 0;
}

export function middleOf(primitive: Primitive): number[] {
  if ('sphere' in primitive) return primitive.sphere.center;
  return centreOf(
    'box' in primitive
      ? primitive.box
      : { min: primitive.cylinder.from, max: primitive.cylinder.to },
  );
}

export function solidOf(primitive: Primitive, colour: string): Solid {
  const matrix = mat4d.translation(spatial(middleOf(primitive)));
  const solid = (kind: Solid['kind'], sides: number[]): Solid => ({
    kind,
    colour,
    matrix: [...mat4d.scale(matrix, sides)],
  });
  if ('box' in primitive) return solid('box', spatial(sidesOf(primitive.box)));
  if ('sphere' in primitive)
    return solid('sphere', Array<number>(3).fill(2 * primitive.sphere.radius));
  const { from, to, radius } = primitive.cylinder;
  const axis = vec3d.subtract(spatial(to), spatial(from));
  mat4d.multiply(
    matrix,
    mat4d.fromQuat(quatd.rotationTo([0, 1, 0], vec3d.normalize(axis))),
    matrix,
  );
  return solid('cylinder', [2 * radius, vec3d.length(axis), 2 * radius]);
}

/** The primitive that a gizmo has given this matrix. A flat box stays flat. */
export function placed(primitive: Primitive, matrix: number[], bounds: Bounds): Primitive {
  const snap = snapper(bounds);
  const at = (...local: number[]): number[] =>
    [...vec3d.transformMat4(local, matrix)].slice(0, bounds.min.length).map(snap);
  const sides = [0, 1, 2].map((axis) => vec3d.length(mat4d.getAxis(matrix, axis)));
  const radiusFrom = (old: number, diameters: number[]): number =>
    snap(diameters.toSorted((a, b) => Math.abs(b - 2 * old) - Math.abs(a - 2 * old))[0] / 2) || old;
  if ('sphere' in primitive)
    return { sphere: { center: at(0, 0, 0), radius: radiusFrom(primitive.sphere.radius, sides) } };
  if ('cylinder' in primitive) {
    const radius = radiusFrom(primitive.cylinder.radius, [sides[0], sides[2]]);
    return { cylinder: { from: at(0, -0.5, 0), to: at(0, 0.5, 0), radius } };
  }
  const half = spatial(sidesOf(primitive.box)).map((side) => (side === 0 ? 0 : 0.5));
  return boxBetween(at(...half.map((side) => -side)), at(...half));
}

function boxBetween(a: number[], b: number[]): Primitive {
  return {
    box: { min: a.map((x, i) => Math.min(x, b[i])), max: a.map((x, i) => Math.max(x, b[i])) },
  };
}

/** The image under a shift or a reflection. */
export function transformed(primitive: Primitive, matrix: number[]): Primitive {
  const image = (point: number[]): number[] =>
    [...vec3d.transformMat4(spatial(point), matrix)]
      .slice(0, point.length)
      .map((value) => Number(value.toPrecision(10)));
  if ('box' in primitive) return boxBetween(image(primitive.box.min), image(primitive.box.max));
  if ('sphere' in primitive)
    return { sphere: { ...primitive.sphere, center: image(primitive.sphere.center) } };
  const { from, to, radius } = primitive.cylinder;
  return { cylinder: { from: image(from), to: image(to), radius } };
}

export function shift(offset: Point): number[] {
  return [...mat4d.translation(spatial(offset))];
}

/** About the middle of the part. */
export function reflection(bounds: Bounds, axis: number): number[] {
  const across = mat4d.translation([0, 0, 0].with(axis, 2 * centreOf(bounds)[axis]));
  return [...mat4d.scale(across, [1, 1, 1].with(axis, -1))];
}

/** A new primitive in the middle of the part. */
export function starter(kind: Solid['kind'], bounds: Bounds): Primitive {
  const snap = snapper(bounds);
  const center = centreOf(bounds).map(snap);
  const radius = snap(Math.max(...sidesOf(bounds)) / 12);
  if (kind === 'sphere') return { sphere: { center, radius } };
  const [min, max] = [-radius, radius].map((reach) => center.map((value) => snap(value + reach)));
  if (kind === 'box') return { box: { min, max } };
  const [from, to] = [bounds.min, bounds.max].map((end) => center.with(1, snap(end[1])));
  return { cylinder: { from, to, radius } };
}
