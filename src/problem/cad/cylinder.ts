import { Matrix3, Triangle, Vector3 } from 'three';
import type { Triangles } from '../mesh/triangles.ts';

export interface Cylinder {
  /** On the axis, midway along the patch. */
  readonly centre: Vector3;
  readonly axis: Vector3;
  readonly radius: number;
  readonly length: number;
  /** Whether the patch faces the axis. */
  readonly isBore: boolean;
  /** How far inside the cylinder its facets lie, at most. */
  readonly sag: number;
}

/** As a share of the radius: how far a corner may be off. Single precision needs some of it. */
const MISFIT = 1e-3;
/** The cosine of half the widest facet. A prism of under 8 sides is meant as one. */
const WIDEST = 0.92;
const MOST_POINTS = 400;

interface Facet {
  readonly corners: Vector3[];
  /** Its length is the area. */
  readonly normal: Vector3;
}

function facetsOf(triangles: Triangles): Facet[] {
  return Array.from({ length: triangles.length / 9 }, (_, t) => {
    const corners = [0, 3, 6].map((k) => new Vector3().fromArray(triangles, 9 * t + k));
    const triangle = new Triangle(...corners);
    return {
      corners,
      normal: triangle.getNormal(new Vector3()).multiplyScalar(triangle.getArea()),
    };
  });
}

/** Seen along the axis, the least-squares circle u² + v² = 2au + 2bv + c. */
function circleAlong(
  axis: Vector3,
  points: readonly Vector3[],
): { axis: Vector3; centre: Vector3; radius: number; misfit: number } {
  const u = new Vector3(...(Math.abs(axis.x) < 0.7 ? [1, 0, 0] : [0, 1, 0]))
    .cross(axis)
    .normalize();
  const v = axis.clone().cross(u);
  const offset = new Vector3();
  const flat = points.map((point) => [
    offset.subVectors(point, points[0]).dot(u),
    offset.dot(v),
    1,
  ]);
  const [normal, right] = [new Matrix3().multiplyScalar(0), new Vector3()];
  for (const row of flat) {
    for (let k = 0; k < 9; k++) normal.elements[k] += row[k % 3] * row[Math.floor(k / 3)];
    right.addScaledVector(offset.fromArray(row), (row[0] ** 2 + row[1] ** 2) / 2);
  }
  const { x: a, y: b } = right.applyMatrix3(normal.invert());
  const radii = flat.map(([x, y]) => Math.hypot(x - a, y - b));
  const radius = radii.reduce((sum, each) => sum + each) / radii.length;
  const misfit = Math.hypot(...radii.map((each) => each - radius));
  const centre = points[0].clone().addScaledVector(u, a).addScaledVector(v, b);
  return { axis, centre, radius, misfit };
}

/** The direction that the normals have least of. Nothing if they are all alike. */
function commonPerpendicular(facets: readonly Facet[]): Vector3 | undefined {
  const area = facets.reduce((sum, { normal }) => sum + normal.length(), 0);
  const rows = [0, 1, 2].map((k) =>
    facets.reduce(
      (row, { normal }) =>
        row.addScaledVector(normal, normal.getComponent(k) / (normal.length() * area) || 0),
      new Vector3(),
    ),
  );
  const [longest] = rows
    .map((row, k) => row.clone().cross(rows[(k + 1) % 3]))
    .sort((a, b) => b.lengthSq() - a.lengthSq());
  return longest.length() > 1e-4 ? longest.normalize() : undefined;
}

/** The cylinder that the corners of a patch lie on, if there is one. */
export function fitCylinder(triangles: Triangles): Cylinder | undefined {
  const facets = facetsOf(triangles);
  const guess = facets.length >= 6 && commonPerpendicular(facets);
  if (!guess) return undefined;
  const corners = facets.flatMap((facet) => facet.corners);
  // The golden ratio takes an even sample, whatever the period of the rows.
  const sample = corners.filter((_, i) => (i * 0.6180339887) % 1 < MOST_POINTS / corners.length);
  let best = circleAlong(guess, sample);
  if (best.misfit > 0.1 * best.radius * Math.sqrt(sample.length)) return undefined;
  for (let step = 0.01; step > 1e-8 && best.misfit > 1e-9 * best.radius; step *= 0.7) {
    for (let k = 0; k < 6; k++) {
      const nudge = new Vector3().setComponent(k % 3, k < 3 ? step : -step);
      const trial = circleAlong(nudge.add(best.axis).normalize(), sample);
      if (trial.misfit < best.misfit) best = trial;
    }
  }
  // Within the rounding of a file, an axis of the coordinates was meant.
  const rounded = best.axis.clone().round();
  if (rounded.distanceTo(best.axis) < 1e-5) best = circleAlong(rounded, sample);

  const { axis, centre, radius } = best;
  const radial = (point: Vector3): Vector3 => point.clone().sub(centre).projectOnPlane(axis);
  let [low, high, least, outward] = [Infinity, -Infinity, radius, 0];
  for (const { corners, normal } of facets) {
    const radii = corners.map(radial);
    if (!radii.every((each) => Math.abs(each.length() / radius - 1) < MISFIT)) return undefined;
    outward += radii[0].dot(normal);
    corners.forEach((corner, k) => {
      const along = corner.clone().sub(centre).dot(axis);
      [low, high] = [Math.min(low, along), Math.max(high, along)];
      least = Math.min(
        least,
        radii[k]
          .clone()
          .add(radii[(k + 1) % 3])
          .length() / 2,
      );
    });
  }
  if (least < WIDEST * radius) return undefined;
  centre.addScaledVector(axis, (low + high) / 2);
  return { centre, axis, radius, length: high - low, isBore: outward < 0, sag: radius - least };
}
