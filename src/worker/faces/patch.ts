import { Matrix3, Vector3 } from 'three';
import { COPLANAR, type Skin } from './skin.ts';

/** The sharpest bend between the facets of a bore, which so has at least 8, and of other curves. */
const BORE_BEND = 0.8;
const CURVE_BEND = 0.35;
/** A flat below this share of the whole surface may be one facet of a curved face. */
const FACET_SHARE = 0.01;

export interface Bore {
  readonly from: Vector3;
  readonly to: Vector3;
  readonly radius: number;
}

/** What a click takes. */
export interface Patch {
  readonly kind: 'flat' | 'bore' | 'curved';
  readonly triangles: ReadonlySet<number>;
  readonly bore?: Bore;
}

/** The circle x² + y² = ax + by + c nearest to the points, if they all lie on it. */
function fitCylinder(points: Vector3[], axis: Vector3, across: Vector3): Bore | undefined {
  const [origin, u, v] = [points[0], across, axis.clone().cross(across)];
  const local = points.map((point) => {
    const offset = point.clone().sub(origin);
    return new Vector3(offset.dot(u), offset.dot(v), offset.dot(axis));
  });
  const normal = new Matrix3().multiplyScalar(0);
  const right = new Vector3();
  for (const { x, y } of local) {
    const row = [x, y, 1];
    for (let i = 0; i < 9; i++) normal.elements[i] += row[i % 3] * row[Math.floor(i / 3)];
    right.addScaledVector(new Vector3(x, y, 1), x * x + y * y);
  }
  const { x: a, y: b, z: c } = right.applyMatrix3(normal.invert());
  const radius = Math.sqrt(c + (a * a + b * b) / 4);
  const isRound = local.every(
    ({ x, y }) => Math.abs(Math.hypot(x - a / 2, y - b / 2) / radius - 1) < 0.03,
  );
  if (!isRound) return undefined;
  const centre = origin
    .clone()
    .addScaledVector(u, a / 2)
    .addScaledVector(v, b / 2);
  const [from, to] = [Math.min, Math.max].map((extreme) =>
    centre.clone().addScaledVector(
      axis,
      local.reduce((found, { z }) => extreme(found, z), 0),
    ),
  );
  return { from, to, radius };
}

function boreAround(skin: Skin, start: number, neighbour: number): Patch | undefined {
  const normal = skin.normals[start];
  const axis = normal.clone().cross(skin.normals[neighbour]).normalize();
  const triangles = skin.spread(
    start,
    (from, to) => skin.bend(from, to) < BORE_BEND && Math.abs(skin.normals[to].dot(axis)) < 0.02,
  );
  const mean = new Vector3();
  for (const t of triangles) mean.addScaledVector(skin.normals[t], skin.areas[t]);
  // The normals of a whole bore cancel. A cylinder around less would take material beside it.
  if (mean.length() > 0.2 * skin.areaOf(triangles)) return undefined;
  const bore = fitCylinder(skin.pointsOf(triangles), axis, normal);
  const facesAxis =
    bore &&
    bore.from
      .clone()
      .sub(skin.pointsOf([start])[0])
      .dot(normal) > 0;
  return facesAxis ? { kind: 'bore', triangles, bore } : undefined;
}

/** The whole bore, flat face or curved face that a triangle belongs to. */
export function patchAround(skin: Skin, start: number): Patch {
  const flat = skin.flatAround(start);
  const around = skin
    .rimOf(flat)
    .map((side) => skin.beyond[side])
    .filter((t) => t >= 0);
  const gentle = around.filter(
    (t) => skin.bend(start, t) < BORE_BEND && skin.bend(start, t) > COPLANAR,
  );
  for (const neighbour of gentle.slice(0, 6)) {
    const bore = boreAround(skin, start, neighbour);
    if (bore) return bore;
  }

  const largestFacet = FACET_SHARE * skin.areaOf(skin.areas.keys());
  if (skin.areaOf(flat) > largestFacet) return { kind: 'flat', triangles: flat };
  const flatAreas = new Map<number, number>();
  const isFacet = (triangle: number): boolean => {
    if (!flatAreas.has(triangle)) {
      const members = skin.flatAround(triangle);
      const area = skin.areaOf(members);
      for (const member of members) flatAreas.set(member, area);
    }
    return (flatAreas.get(triangle) as number) <= largestFacet;
  };
  const triangles = skin.spread(
    start,
    (from, to) => skin.bend(from, to) < CURVE_BEND && isFacet(to),
  );
  return { kind: triangles.size > flat.size ? 'curved' : 'flat', triangles };
}
