import { Vector3 } from 'three';
import { weld } from '../../problem/mesh/adjacency.ts';
import { GONE, type HalfEdges } from './half-edges.ts';

/** In cells: vertices that round to the same multiples of the first each recede by the second. */
const [COINCIDENT, RECESS] = [2 ** -12, 2e-3];

/** Into the solid: against the faces' normals, weighted by their angles. */
function inwardAt(mesh: HalfEdges, vertex: number): Vector3 {
  const pointOf = (each: number): Vector3 => new Vector3().fromArray(mesh.positions, 3 * each);
  const sum = new Vector3();
  let spoke = mesh.exits[vertex];
  do {
    const [u, v] = [mesh.end(spoke), mesh.apex(spoke)].map((end) =>
      pointOf(end).sub(pointOf(vertex)),
    );
    sum.addScaledVector(v.clone().cross(u).normalize(), u.angleTo(v));
  } while ((spoke = mesh.turn(spoke)) !== mesh.exits[vertex]);
  return sum.normalize();
}

/** Draws sheets apart where they touch at a point or along an edge, since a file's reader would weld them. */
export function partContacts(mesh: HalfEdges): void {
  const { positions, exits } = mesh;
  const firsts = weld(positions.subarray(0, 3 * mesh.vertices), COINCIDENT);
  const touching = new Set<number>();
  const living = new Int32Array(firsts.length).fill(GONE);
  firsts.forEach((first, vertex) => {
    if (exits[vertex] === GONE) return;
    if (living[first] === GONE) living[first] = vertex;
    else touching.add(vertex).add(living[first]);
  });
  const ways = [...touching].map((vertex) => [vertex, inwardAt(mesh, vertex)] as const);
  for (const [vertex, way] of ways) {
    way.toArray().forEach((c, k) => (positions[3 * vertex + k] += RECESS * c));
  }
}
