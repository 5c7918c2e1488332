import { BufferAttribute, BufferGeometry, DoubleSide, Ray, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { controlOf, type Rims } from './rims.ts';
import { FREE, type Skin } from './skin.ts';

/** The least area that a curved triangle has at a corner, as a share of the flat one's. */
const LEAST_JACOBIAN = 0.2;
/** As a share of an edge's length: how far from it the true surface is looked for. */
const MOST_RISE = 0.3;

/** Whether the quadratic triangle through three corners and the middles after them has no fold. */
export function isUnfolded(corners: readonly Vector3[], middles: readonly Vector3[]): boolean {
  const [a, b, c] = corners;
  const normal = b.clone().sub(a).cross(c.clone().sub(a));
  const controls = middles.map((middle, k) => controlOf(corners[k], middle, corners[(k + 1) % 3]));
  return corners.every((corner, k) => {
    const [ahead, behind] = [controls[k], controls[(k + 2) % 3]].map((p) => p.clone().sub(corner));
    return 4 * ahead.cross(behind).dot(normal) > LEAST_JACOBIAN * normal.lengthSq();
  });
}

/** The same polynomial as a biquadratic patch, of which the triangle is the half with u + v ≤ 1. */
export function patchOf(
  [a, b, c]: readonly Vector3[],
  [ab, bc, ca]: readonly Vector3[],
): Vector3[][] {
  const [u, w, v] = [controlOf(a, ab, b), controlOf(b, bc, c), controlOf(c, ca, a)];
  // Half of the coefficient of uv, which each step in both directions adds half of.
  const twist = w.sub(u).sub(v).add(a);
  return [a, u, b].map((across, i) =>
    [a, v, c].map((along, j) =>
      across
        .clone()
        .add(along)
        .sub(a)
        .addScaledVector(twist, (i * j) / 2),
    ),
  );
}

/** The surface as it is now, to cast rays at once it has been simplified. */
export function treeOf({ points, triangles }: Skin): MeshBVH {
  const positions = Float64Array.from(points.flatMap((point) => point.toArray()));
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
  return new MeshBVH(geometry.setIndex([...triangles.values()].flat()));
}

/** Gives the middle of any edge: on its rim, or else on the true surface, as far as no triangle folds. */
export function bendEdges(
  skin: Skin,
  rims: Rims,
  tree: MeshBVH,
): (a: number, b: number) => Vector3 {
  const rises = new Map<number, Vector3>();
  const halfOf = (a: number, b: number): Vector3 =>
    skin.points[a].clone().lerp(skin.points[b], 0.5);
  const riseOf = (a: number, b: number): Vector3 => {
    const known = rises.get(skin.keyOf(a, b));
    if (known) return known;
    const [left, right] = [skin.leftOf(a, b), skin.leftOf(b, a)].map((t) =>
      skin.normalOf(skin.cornersOf(t)).normalize(),
    );
    const way = left.add(right).normalize();
    const reach = MOST_RISE * skin.points[a].distanceTo(skin.points[b]);
    const [height = 0] = tree
      .raycast(new Ray(halfOf(a, b).addScaledVector(way, -reach), way), DoubleSide, 0, 2 * reach)
      .filter(({ face }) => face && face.normal.dot(way) > 0)
      .map(({ distance }) => distance - reach)
      .sort((p, q) => Math.abs(p) - Math.abs(q));
    rises.set(skin.keyOf(a, b), way.multiplyScalar(height));
    return way;
  };
  const middleOf = (a: number, b: number): Vector3 =>
    rims.edge(a, b)?.middle ?? halfOf(a, b).add(riseOf(a, b));

  const free = [...skin.triangles].filter(([t]) => skin.labels[t] === FREE);
  for (let round = 0; round < 8; round++) {
    for (const [, corners] of free) {
      const sides = corners.map((from, k) => [from, corners[(k + 1) % 3]] as const);
      const points = corners.map((vertex) => skin.points[vertex]);
      if (
        isUnfolded(
          points,
          sides.map((side) => middleOf(...side)),
        )
      )
        continue;
      for (const side of sides) rises.get(skin.keyOf(...side))?.multiplyScalar(0.5);
    }
  }
  return middleOf;
}
