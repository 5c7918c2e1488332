import type { Manifold, ManifoldToplevel } from 'manifold-3d';
import { Box3, BufferAttribute, BufferGeometry, DoubleSide, Ray, Triangle, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { solidOf } from './manifold.ts';
import { MARGIN, WIDEST_CRACK } from './modeller.ts';

/** Barycentric: near each corner, near the middle of each side, and the centroid. */
const SAMPLES = [
  ...[0, 1, 2].map((k) => new Vector3(0.02, 0.02, 0.02).setComponent(k, 0.96)),
  ...[0, 1, 2].map((k) => new Vector3(0.49, 0.49, 0.49).setComponent(k, 0.02)),
  new Vector3(1 / 3, 1 / 3, 1 / 3),
];

/** The cosine below which two faces are turned towards each other. */
const OPPOSED = -0.9;

/** In cells. Faces that are nearer than this coincide, and a union joins them as they are. */
const TOUCHING = 1e-12;

/** The gap in front of a point to a face that is turned towards it. Below zero they overlap. */
function gapAt(point: Vector3, normal: Vector3, trees: readonly MeshBVH[]): number | undefined {
  const ray = new Ray(point.clone().addScaledVector(normal, -WIDEST_CRACK), normal);
  const hit = trees
    .flatMap((tree) => tree.raycast(ray, DoubleSide, 0, 2 * WIDEST_CRACK))
    .find(({ face }) => face && face.normal.dot(normal) < OPPOSED);
  return hit && hit.distance - WIDEST_CRACK;
}

/** How far a triangle must move to sink into the bodies that it abuts. */
function pushOf(triangle: Triangle, normal: Vector3, trees: readonly MeshBVH[]): number {
  const gaps = SAMPLES.map(({ x, y, z }) => {
    const point = triangle.a.clone().multiplyScalar(x);
    return gapAt(
      point.addScaledVector(triangle.b, y).addScaledVector(triangle.c, z),
      normal,
      trees,
    );
  }).filter((gap) => gap !== undefined);
  const widest = Math.max(0, ...gaps.map(Math.abs));
  // A face that is partly in the open may move only by what nobody could measure.
  const mayMove = gaps.length === SAMPLES.length || widest < MARGIN;
  return mayMove && widest > TOUCHING ? Math.min(WIDEST_CRACK, 2 * widest + MARGIN) : 0;
}

/**
 * The bodies, with the faces at which they abut pushed into each other. A bushing and its bore are
 * rounded and cut into facets apart, so their plain union is full of cracks.
 */
export function pressedTogether(library: ManifoldToplevel, bodies: Manifold[]): Manifold[] {
  if (bodies.length < 2) return bodies;
  const meshes = bodies.map((body) => body.getMesh());
  const trees = meshes.map(({ vertProperties, triVerts }) => {
    const geometry = new BufferGeometry().setIndex(new BufferAttribute(triVerts.slice(), 1));
    return new MeshBVH(geometry.setAttribute('position', new BufferAttribute(vertProperties, 3)));
  });
  const boxes = trees.map((tree) => tree.getBoundingBox(new Box3()).expandByScalar(WIDEST_CRACK));
  return meshes.map(({ vertProperties, triVerts }, body) => {
    const others = trees.filter(
      (_, other) => other !== body && boxes[other].intersectsBox(boxes[body]),
    );
    if (others.length === 0) return bodies[body];
    const positions = Float64Array.from(vertProperties);
    const triangle = new Triangle();
    const [normal, moved, rest] = [new Vector3(), new Vector3(), new Vector3()];
    for (let first = 0; first < triVerts.length; first += 3) {
      const corners = triVerts.subarray(first, first + 3);
      [triangle.a, triangle.b, triangle.c].forEach((p, k) =>
        p.fromArray(vertProperties, 3 * corners[k]),
      );
      const push = pushOf(triangle, triangle.getNormal(normal), others);
      for (const vertex of push > 0 ? corners : []) {
        moved.fromArray(positions, 3 * vertex);
        const missing =
          push +
          rest
            .fromArray(vertProperties, 3 * vertex)
            .sub(moved)
            .dot(normal);
        moved.addScaledVector(normal, Math.max(0, missing)).toArray(positions, 3 * vertex);
      }
    }
    return solidOf(library, positions, triVerts);
  });
}
