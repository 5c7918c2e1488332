import type { Boundary } from './boundary.ts';
import { DisjointSets } from './disjoint-sets.ts';
import { next, previous } from './remesh/half-edges.ts';

/** As a share of their edges. Neighbours this near to one node are merged, as in Raman and Wenger's SnapMC. */
const GATHERED = 0.2;

/** How near to a node vertices stay that cannot be merged. */
const SPREAD = 0.06;

/** For each vertex the node that it is near, or −1, and whether it must be held apart from its neighbours. */
function nearNodes(
  { dimension, positions }: Boundary,
  counts: readonly number[],
): [Int32Array, Uint8Array] {
  const nodes = new Int32Array(positions.length / dimension).fill(-1);
  // For each node: bit 2k if a vertex lies just below it along axis k, and 2k + 1 if just above.
  const ways = new Uint8Array(counts.reduce((all, count) => all * count));
  for (let vertex = 0; vertex < nodes.length; vertex++) {
    let node = 0;
    let way = 0;
    for (let k = dimension - 1; k >= 0; k--) {
      const plane = Math.round(positions[dimension * vertex + k]);
      const offset = positions[dimension * vertex + k] - plane;
      node = node * counts[k] + plane;
      if (offset === 0 || Math.abs(offset) >= GATHERED) continue;
      // A wall counts as the other side of a thin feature, since no vertex may be drawn off it.
      way = (plane === 1 || plane === counts[k] - 2 ? 3 : offset < 0 ? 1 : 2) << (2 * k);
    }
    if (way) nodes[vertex] = node;
    ways[node] |= way;
  }
  const isHeld = new Uint8Array(nodes.length);
  for (let vertex = 0; vertex < nodes.length; vertex++) {
    const way = nodes[vertex] < 0 ? 0 : ways[nodes[vertex]];
    if (way & (way >> 1) & 0b010101) isHeld[vertex] = 1;
  }
  return [nodes, isHeld];
}

/** Holds the clusters whose merging would put four triangles on an edge. Returns whether there were any. */
function holdPinches(facets: Uint32Array, roots: Int32Array, isHeld: Uint8Array): boolean {
  const merged = new Int32Array(facets.length);
  for (let corner = 0; corner < facets.length; corner++) {
    const root = roots[facets[corner]];
    merged[corner] = root < 0 || isHeld[root] ? facets[corner] : root;
  }
  const exits = new Int32Array(roots.length).fill(-1);
  const others = new Int32Array(facets.length);
  let isPinched = false;
  for (let edge = 0; edge < facets.length; edge++) {
    const start = merged[edge];
    if (roots[start] < 0 || isHeld[roots[start]]) continue;
    const end = merged[next(edge)];
    if (end === start || merged[previous(edge)] === start || merged[previous(edge)] === end)
      continue;
    for (let other = exits[start]; other >= 0; other = others[other]) {
      if (merged[next(other)] !== end) continue;
      isHeld[start] = 1;
      isPinched = true;
    }
    others[edge] = exits[start];
    exits[start] = edge;
  }
  return isPinched;
}

/**
 * Merges, in place, the vertices of the slivers that form where the surface passes near a node, which
 * leaves their facets degenerate. Unlike collapses one by one, this treats all layers of a straight wall
 * alike, so the wall stays straight. Positions are indices of planes, of which there are `counts`. The
 * second and the last but one are walls.
 */
export function gather(boundary: Boundary, counts: readonly number[]): void {
  const { dimension, positions, facets } = boundary;
  const [nodes, isHeld] = nearNodes(boundary, counts);
  const clusters = new DisjointSets(nodes.length);
  for (let corner = 0; corner < facets.length; corner++) {
    const a = facets[corner];
    const b = facets[dimension === 3 ? next(corner) : corner ^ 1];
    if (nodes[a] >= 0 && nodes[a] === nodes[b]) clusters.join(a, b);
  }
  const roots = nodes.map((node, vertex) => (node < 0 ? -1 : clusters.find(vertex)));
  while (dimension === 3 && holdPinches(facets, roots, isHeld));

  const sizes = new Uint8Array(nodes.length);
  for (let vertex = 0; vertex < nodes.length; vertex++) {
    const root = roots[vertex];
    if (root < 0) continue;
    sizes[root]++;
    for (let k = 0, i = dimension * vertex; k < dimension; k++, i++) {
      const plane = Math.round(positions[i]);
      const offset = positions[i] - plane;
      if (isHeld[root])
        positions[i] = plane + Math.sign(offset) * Math.max(SPREAD, Math.abs(offset));
      else
        positions[dimension * root + k] +=
          (positions[i] - positions[dimension * root + k]) / sizes[root];
    }
  }
  for (let corner = 0; corner < facets.length; corner++) {
    const root = roots[facets[corner]];
    if (root >= 0 && !isHeld[root]) facets[corner] = root;
  }
}
