import { Vector3 } from 'three';
import type { Boundary } from './boundary.ts';
import { DisjointSets } from './disjoint-sets.ts';
import { next, previous } from './remesh/half-edges.ts';

/** In radians. Two faces that are nearer than this lie on each other, and enclose nothing. */
const COINCIDENT = 1e-2;

/** The angle through the solid from the face along one half-edge to that along an opposite one. */
function angleBetween({ positions, facets }: Boundary, edge: number, other: number): number {
  const [from, to, own, far] = [edge, next(edge), previous(edge), previous(other)].map((corner) =>
    new Vector3().fromArray(positions, 3 * facets[corner]),
  );
  const axis = to.sub(from).normalize();
  const inward = own.sub(from).projectOnPlane(axis).clone().cross(axis);
  const angle = Math.atan2(far.sub(from).dot(inward), far.dot(own));
  return angle < COINCIDENT ? angle + 2 * Math.PI : angle;
}

/**
 * A closed surface with vertices of its own for each body. Where bodies touch, four or more faces
 * meet at an edge, and each is paired with the one that bounds the same wedge of solid.
 */
export function separateBodies(boundary: Boundary): Boundary {
  const { positions, facets } = boundary;
  const exits = new Int32Array(positions.length / 3).fill(-1);
  const others = Int32Array.from(facets, (vertex, edge) => {
    const other = exits[vertex];
    exits[vertex] = edge;
    return other;
  });
  const fans = new DisjointSets(facets.length);
  const isPaired = new Uint8Array(facets.length);
  for (let edge = 0; edge < facets.length; edge++) {
    if (isPaired[edge]) continue;
    const opposite: number[] = [];
    for (let other = exits[facets[next(edge)]]; other >= 0; other = others[other]) {
      if (facets[next(other)] === facets[edge] && !isPaired[other]) opposite.push(other);
    }
    const [twin] = opposite.sort(
      (a, b) => angleBetween(boundary, edge, a) - angleBetween(boundary, edge, b),
    );
    isPaired[edge] = isPaired[twin] = 1;
    fans.join(edge, next(twin));
    fans.join(twin, next(edge));
  }
  const own: number[] = [];
  const numbers = new Uint32Array(facets.length);
  facets.forEach((vertex, corner) => {
    const first = fans.find(corner);
    if (first < corner) numbers[corner] = numbers[first];
    else numbers[corner] = own.push(...positions.subarray(3 * vertex, 3 * vertex + 3)) / 3 - 1;
  });
  return { dimension: 3, positions: Float64Array.from(own), facets: numbers };
}
