import { BufferAttribute, BufferGeometry, DoubleSide, Ray, Triangle, Vector3 } from 'three';
import { MeshBVH, type HitPointInfo } from 'three-mesh-bvh';
import type { Distance } from '../../grid/conditions.ts';
import type { Bounds } from '../block.ts';
import type { Triangles } from './triangles.ts';

/** Along no axis or diagonal, so that a ray seldom meets an edge. */
const SKEW = [0.8147, 0.5129, 0.2705];

/** The edges that only one triangle of a flat mesh has, as walls across its plane. */
function wallsOf(triangles: Triangles, height: number): number[] {
  const edges = new Map<string, number[]>();
  for (let corner = 0; corner < triangles.length / 3; corner++) {
    const next = corner % 3 === 2 ? corner - 2 : corner + 1;
    const [a, b] = [corner, next].map((at) => [triangles[3 * at], triangles[3 * at + 1]]);
    const key = [a.join(), b.join()].sort().join();
    if (!edges.delete(key)) edges.set(key, [...a, -height, ...b, 0, ...a, height]);
  }
  return [...edges.values()].flat();
}

/** The tree holds single precision, so it is built about the mesh's own corner. */
function treeOf(corners: ArrayLike<number>, origin: Vector3): MeshBVH {
  const positions = Float32Array.from(corners, (value, i) => value - origin.getComponent(i % 3));
  return new MeshBVH(
    new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3)),
  );
}

/** The signed distance from a mesh. An open patch has its inside behind the nearest triangle. */
export function meshDistance(
  triangles: Triangles,
  { min, max }: Bounds,
  isOpen: boolean,
): Distance {
  const isFlat = min.length === 2;
  const origin = new Vector3(min[0], min[1], isFlat ? 0 : min[2]);
  const surface = treeOf(
    isFlat && !isOpen ? wallsOf(triangles, max[0] - min[0]) : triangles,
    origin,
  );
  const cover =
    isFlat &&
    !isOpen &&
    treeOf(
      triangles.map((value, i) => (i % 3 === 2 ? 0 : value)),
      origin,
    );
  const { index, attributes } = surface.geometry;
  const nearest: HitPointInfo = { point: new Vector3(), distance: 0, faceIndex: 0 };
  const [point, normal, face, ray] = [new Vector3(), new Vector3(), new Triangle(), new Ray()];
  const isInside = (): boolean => {
    if (cover)
      return cover.raycastFirst(ray.set(point.setZ(1), normal.set(0, 0, -1)), DoubleSide) !== null;
    if (!isOpen)
      return surface.raycast(ray.set(point, normal.fromArray(SKEW)), DoubleSide).length % 2 === 1;
    const [a, b, c] = [0, 1, 2].map((k) => index?.getX(3 * nearest.faceIndex + k) ?? 0);
    return (
      face
        .setFromAttributeAndIndices(attributes.position, a, b, c)
        .getNormal(normal)
        .dot(point.sub(nearest.point)) < 0
    );
  };
  return (x, y, z) => {
    surface.closestPointToPoint(point.set(x, y, z).sub(origin), nearest);
    return isInside() ? -nearest.distance : nearest.distance;
  };
}
