import { Box3, Triangle, Vector3 } from 'three';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { expect } from 'vitest';

/** An STL as a slicer sees it: corners with equal coordinates are one vertex. */
export interface Mesh {
  readonly vertices: Vector3[];
  readonly faces: number[][];
}

export function readStl(bytes: Uint8Array): Mesh {
  const corners = new STLLoader().parse(new Uint8Array(bytes).buffer).getAttribute('position');
  const ids = new Map<string, number>();
  const mesh: Mesh = { vertices: [], faces: [] };
  const weld = (corner: number) => {
    const point = new Vector3().fromBufferAttribute(corners, corner);
    const key = point.toArray().join();
    const id = ids.get(key) ?? mesh.vertices.push(point) - 1;
    ids.set(key, id);
    return id;
  };
  for (let first = 0; first < corners.count; first += 3) {
    mesh.faces.push([weld(first), weld(first + 1), weld(first + 2)]);
  }
  return mesh;
}

export function trianglesOf({ vertices, faces }: Mesh) {
  return faces.map(([a, b, c]) => new Triangle(vertices[a], vertices[b], vertices[c]));
}

/** On a true face a triangle may be as long as the part, so its altitude counts, not its shape. */
function hasAltitude(triangle: Triangle) {
  const { a, b, c } = triangle;
  const longest = Math.max(a.distanceTo(b), b.distanceTo(c), c.distanceTo(a));
  return (2 * triangle.getArea()) / longest > 1e-3;
}

/** What holds of a surface that was only smoothed. */
export const isStout = (triangle: Triangle) =>
  triangle.getArea() > 1e-3 * triangle.a.distanceToSquared(triangle.b);

/** Closed, consistently oriented, manifold at edges and vertices, and free of flat triangles. */
export function expectClosedManifold(mesh: Mesh, isWide = hasAltitude) {
  const faults: string[] = [];
  // For each vertex, the far edges of its triangles. On a manifold they form a single ring.
  const rings = mesh.vertices.map(() => new Map<number, number>());
  for (const face of mesh.faces) {
    face.forEach((vertex, corner) => {
      const next = face[(corner + 1) % 3];
      if (rings[vertex].has(next)) faults.push(`edge ${vertex}-${next} is used twice one way`);
      rings[vertex].set(next, face[(corner + 2) % 3]);
    });
  }
  rings.forEach((ring, vertex) => {
    const reached = new Set<number | undefined>();
    let [at]: Iterable<number | undefined> = ring.keys();
    for (; at !== undefined && !reached.has(at); at = ring.get(at)) reached.add(at);
    if (reached.size !== ring.size) faults.push(`vertex ${vertex} has several fans`);
    for (const next of ring.keys()) {
      if (!rings[next].has(vertex)) faults.push(`edge ${vertex}-${next} is open`);
    }
  });
  trianglesOf(mesh).forEach((triangle, face) => {
    if (!isWide(triangle)) faults.push(`triangle ${face} is degenerate`);
  });
  expect(faults.slice(0, 5)).toEqual([]);
}

/** Positive if the triangles face outward. */
export function volumeOf({ vertices, faces }: Mesh) {
  return faces.reduce((sum, face) => {
    const [a, b, c] = face.map((vertex) => vertices[vertex].clone().sub(vertices[0]));
    return sum + a.dot(b.cross(c)) / 6;
  }, 0);
}

export function boundsOf({ vertices }: Mesh) {
  return new Box3().setFromPoints(vertices);
}

/** The connected sheets: one round each piece, and one in each cavity. */
export function shellsOf({ vertices, faces }: Mesh): Mesh[] {
  const parents = vertices.map((_, vertex) => vertex);
  const rootOf = (start: number) => {
    let vertex = start;
    while (parents[vertex] !== vertex) vertex = parents[vertex] = parents[parents[vertex]];
    return vertex;
  };
  for (const [a, ...others] of faces) for (const b of others) parents[rootOf(b)] = rootOf(a);
  const shells = new Map<number, Mesh>();
  for (const face of faces) {
    const shell = shells.get(rootOf(face[0])) ?? { vertices, faces: [] };
    shell.faces.push(face);
    shells.set(rootOf(face[0]), shell);
  }
  return [...shells.values()];
}

/** The loops of an SVG's path, in the coordinates that it gives. */
export function readSvgLoops(svg: string) {
  return [...svg.matchAll(/M([^Z]*)Z/g)].map(([, loop]) =>
    loop.split(' ').map((point) => point.split(',').map(Number)),
  );
}

/** Positive if the loop runs anticlockwise. */
export function areaOf(loop: number[][]) {
  const [x0, y0] = loop[0];
  return loop.reduce((sum, [x, y], index) => {
    const [nextX, nextY] = loop[(index + 1) % loop.length];
    return sum + ((x - x0) * (nextY - y0) - (nextX - x0) * (y - y0)) / 2;
  }, 0);
}
