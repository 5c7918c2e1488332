import { Vector3 } from 'three';
import { weld } from '../../problem/mesh/adjacency.ts';
import { separateBodies } from '../bodies.ts';
import { filterFacets } from '../draft.ts';
import { GONE, HalfEdges } from './half-edges.ts';

/** In cells: vertices that round to the same multiples of the first each recede by the second. */
const [COINCIDENT, RECESS] = [2 ** -12, 0.01];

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

/** The vertices that share their place, each with the first that is there. */
function coincident({ positions, exits, vertices }: HalfEdges): Map<number, number> {
  const living = new Int32Array(vertices).fill(GONE);
  const found = new Map<number, number>();
  weld(positions.subarray(0, 3 * vertices), COINCIDENT).forEach((place, vertex) => {
    if (exits[vertex] === GONE) return;
    if (living[place] === GONE) living[place] = vertex;
    else found.set(vertex, living[place]).set(living[place], living[place]);
  });
  return found;
}

/**
 * The mesh with its solid drawn apart where it touches itself at a point or along an edge, since a
 * file's reader would weld it there. A Boolean joins the faces at such an edge in any order, so they
 * are first paired anew, by the wedges of solid.
 */
export function withoutContacts(given: HalfEdges): HalfEdges {
  const touching = coincident(given);
  if (touching.size === 0) return given;
  // Two sheets that share both ends of an edge need a vertex between them to be told apart.
  const edges: [number, number][] = [];
  for (let edge = 0; edge < 3 * given.faces; edge++) {
    const [a, b] = [given.starts[edge], given.end(edge)];
    if (a < b && (touching.has(a) || touching.has(b))) edges.push([a, b]);
  }
  for (const [a, b] of edges) given.split(given.edgeBetween(a, b));
  const firsts = coincident(given);
  const facets = Uint32Array.from(given.starts, (vertex) => firsts.get(vertex) ?? vertex);
  const welded = filterFacets(
    {
      dimension: 3,
      positions: given.positions,
      facets,
      isFree: given.isFree.subarray(0, given.faces),
    },
    (face) => new Set(facets.subarray(3 * face, 3 * face + 3)).size === 3,
  );
  const mesh = new HalfEdges({ ...welded, ...separateBodies(welded) });
  const ways = [...coincident(mesh).keys()].map(
    (vertex) => [vertex, inwardAt(mesh, vertex)] as const,
  );
  for (const [vertex, way] of ways) {
    way.toArray().forEach((c, k) => (mesh.positions[3 * vertex + k] += RECESS * c));
  }
  return mesh;
}
