import type { Boundary } from './boundary.ts';
import { DisjointSets } from './disjoint-sets.ts';

/** In cells of φ. Neighbours this near to one node are gathered, as in Raman and Wenger's SnapMC. */
const GATHERED = 0.2;

/** What is left of their distances. The remesher merges them, where that pinches nothing. */
const REMAINDER = 1e-6;

/** As a share of their edges: how near to a node vertices stay that cannot be gathered. */
const SPREAD = 0.06;

/**
 * Draws together the vertices of the slivers that form where the surface passes near a node. Unlike
 * collapses one by one, this treats all layers of a straight wall alike, so the wall stays straight.
 * Positions are indices of planes, of which there are `counts`. The second and the last but one are walls.
 */
export function gather(
  { dimension, positions, facets }: Boundary,
  counts: readonly number[],
): void {
  const vertices = positions.length / dimension;
  const nodes = new Int32Array(vertices).fill(-1);
  // For each node: bit 2k if a vertex lies just below it along axis k, and 2k + 1 if just above.
  const ways = new Uint8Array(counts.reduce((all, count) => all * count));
  for (let vertex = 0; vertex < vertices; vertex++) {
    let node = 0;
    let way = 0;
    for (let k = dimension - 1; k >= 0; k--) {
      const nearest = Math.round(positions[dimension * vertex + k]);
      const offset = positions[dimension * vertex + k] - nearest;
      node = node * counts[k] + nearest;
      if (offset !== 0 && Math.abs(offset) < GATHERED) way = (offset < 0 ? 1 : 2) << (2 * k);
    }
    if (way) nodes[vertex] = node;
    ways[node] |= way;
  }
  const clusters = new DisjointSets(vertices);
  for (let corner = 0; corner < facets.length; corner++) {
    const a = facets[corner];
    const b = facets[corner % dimension > 0 ? corner - 1 : corner + dimension - 1];
    if (nodes[a] >= 0 && nodes[a] === nodes[b]) clusters.join(a, b);
  }
  const sizes = new Uint8Array(vertices);
  const sums = new Float64Array(positions.length);
  for (let vertex = 0; vertex < vertices; vertex++) {
    if (nodes[vertex] < 0) continue;
    const root = clusters.find(vertex);
    sizes[root]++;
    for (let k = 0; k < dimension; k++)
      sums[dimension * root + k] += positions[dimension * vertex + k];
  }
  for (let vertex = 0; vertex < vertices; vertex++) {
    const root = clusters.find(vertex);
    if (sizes[root] === 0) continue;
    // A cluster cannot be gathered if it spans a thin feature, or if that would draw it off a wall.
    let isHeld = false;
    for (let k = 0; k < dimension; k++) {
      const plane = Math.round(positions[dimension * vertex + k]);
      const sides = (ways[nodes[vertex]] >> (2 * k)) & 3;
      isHeld ||= sides === 3 || (sides > 0 && (plane === 1 || plane === counts[k] - 2));
    }
    for (let k = 0, i = dimension * vertex; k < dimension; k++, i++) {
      const plane = Math.round(positions[i]);
      const offset = positions[i] - plane;
      const centre = sums[dimension * root + k] / sizes[root];
      positions[i] = isHeld
        ? plane + Math.sign(offset) * Math.max(SPREAD, Math.abs(offset))
        : centre + REMAINDER * (positions[i] - centre);
    }
  }
}
