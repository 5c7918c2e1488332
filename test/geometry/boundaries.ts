import { BufferAttribute, BufferGeometry, DoubleSide, Ray, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { expect } from 'vitest';
import type { Boundary } from '../../src/geometry/boundary.ts';
import { countOf, type Grid, nodeShape, positionOf } from '../../src/grid/grid.ts';
import { expectClosedManifold, type Mesh, trianglesOf } from '../export/mesh-checks.ts';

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

/** Each triangle's least angle, in degrees. */
export function leastAngles(mesh: Mesh) {
  const angleAt = (a, b, c) => (b.clone().sub(a).angleTo(c.clone().sub(a)) * 180) / Math.PI;
  return trianglesOf(mesh).map(({ a, b, c }) =>
    Math.min(angleAt(a, b, c), angleAt(b, c, a), angleAt(c, a, b)),
  );
}

/** How many edges pass through a triangle that they do not touch by a vertex. */
export function countCrossings({ vertices, faces }: Mesh) {
  const positions = new Float32Array(faces.flat().flatMap((vertex) => vertices[vertex].toArray()));
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
  const tree = new MeshBVH(geometry, { indirect: true });
  const edges = faces.flatMap((face) => face.map((from, k) => [from, face[(k + 1) % 3]]));
  return edges.filter(([from, to]) => {
    if (from > to) return false;
    const along = vertices[to].clone().sub(vertices[from]);
    const hits = tree.raycast(
      new Ray(vertices[from], along.clone().normalize()),
      DoubleSide,
      0,
      along.length(),
    );
    return hits.some(
      ({ faceIndex, face }) =>
        // An edge in a face's own plane meets it anywhere, by rounding.
        Math.abs(face.normal.dot(along)) > 1e-4 * along.length() &&
        !faces[faceIndex].some((vertex) => vertex === from || vertex === to),
    );
  }).length;
}

/** What other tools need of a surface. */
export function expectMeshable(mesh: Mesh) {
  expectClosedManifold(mesh);
  const angles = leastAngles(mesh);
  expect(angles.filter((angle) => angle < 1)).toEqual([]);
  expect(angles.filter((angle) => angle < 10).length).toBeLessThanOrEqual(0.02 * angles.length);
  expect(countCrossings(mesh)).toBe(0);
}
