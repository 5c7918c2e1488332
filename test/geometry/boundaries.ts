import { BufferAttribute, BufferGeometry, DoubleSide, Ray, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import type { Boundary } from '../../src/geometry/boundary.ts';
import { countOf, type Grid, nodeShape, positionOf } from '../../src/grid/grid.ts';
import type { Mesh } from '../export/mesh-checks.ts';

/** The level set of a depth below the surface, both in the grid's coordinates. */
export function levelSetFrom(grid: Grid, depthAt: (point: Vector3) => number) {
  const shape = nodeShape(grid);
  const origin = new Vector3(...grid.origin);
  const values = new Float32Array(countOf(shape)).map((_, node) => {
    const point = new Vector3(...positionOf(shape, node)).multiplyScalar(grid.cellSize).add(origin);
    return depthAt(point) / grid.cellSize;
  });
  return { grid, values };
}

export function meshOf({ positions, facets }: Boundary): Mesh {
  const threes = (all) =>
    Array.from({ length: all.length / 3 }, (_, i) => [...all.subarray(3 * i, 3 * i + 3)]);
  return {
    vertices: threes(positions).map((point) => new Vector3(...point)),
    faces: threes(facets),
  };
}

/** How many groups the marked places of a lattice form, where those within `reach` are joined. */
export function countPieces(shape, marks: Uint8Array, reach: number) {
  const places = [...marks.keys()].filter((i) => marks[i]);
  const left = new Set(places.map((i) => new Vector3(...positionOf(shape, i))));
  let count = 0;
  for (const seed of left) {
    const piece = [seed];
    for (const place of piece) {
      for (const other of left) {
        if (other.distanceTo(place) <= reach && left.delete(other)) piece.push(other);
      }
    }
    count++;
  }
  return count;
}

/** The distance from a point to the nearest triangle: positive inside, by the parity of a ray. */
export function depthIn({ vertices, faces }: Mesh) {
  const positions = new Float32Array(faces.flat().flatMap((vertex) => vertices[vertex].toArray()));
  const tree = new MeshBVH(
    new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3)),
  );
  const way = new Vector3(Math.PI, Math.E, Math.SQRT2).normalize();
  return (point: Vector3) => {
    const isInside = tree.raycast(new Ray(point, way), DoubleSide).length % 2 === 1;
    return (isInside ? 1 : -1) * tree.closestPointToPoint(point).distance;
  };
}
