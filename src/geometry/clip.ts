import { nodeShape, stridesOf } from '../grid/grid.ts';
import type { Bounds } from '../problem/block.ts';
import { contour, type Contour } from './contour.ts';
import { DisjointSets } from './disjoint-sets.ts';
import { type Draft, filterFacets } from './draft.ts';
import type { LevelSet } from './level-set.ts';
import { sampleAt } from './resample.ts';

/** In cells of φ. A plane of nodes that is nearer to a wall gives way to it. */
const THINNEST_LAYER = 0.05;

/** In cells of φ. Neighbours this near to one node are gathered, as in Raman and Wenger's SnapMC. */
const GATHERED = 0.2;

/** What is left of their distances. The remesher merges them, where that pinches nothing. */
const REMAINDER = 1e-6;

/** φ in the layer of void round the box. */
const VOID = -(2 ** 100);

/** Along each axis: the low wall twice, the planes of nodes between the walls, the high wall twice. */
function planesOf({ grid: { origin, cellSize } }: LevelSet, { min, max }: Bounds): number[][] {
  return min.map((low, axis) => {
    const first = Math.ceil((low - origin[axis]) / cellSize + THINNEST_LAYER);
    const last = Math.floor((max[axis] - origin[axis]) / cellSize - THINNEST_LAYER);
    const length = Math.max(0, last - first + 1);
    const inner = Array.from({ length }, (_, i) => origin[axis] + (first + i) * cellSize);
    return [low, low, ...inner, max[axis], max[axis]];
  });
}

/**
 * Draws together the vertices of the slivers that form where the surface passes near a node. Unlike
 * collapses one by one, this treats all layers of a straight wall alike, so the wall stays straight.
 * Positions are still indices of planes.
 */
function gather({ dimension, positions, facets }: Contour, counts: readonly number[]): void {
  const vertices = positions.length / dimension;
  const nodes = new Int32Array(vertices).fill(-1);
  // For the vertices of a cluster: bit 2k if one lies below the node along axis k, 2k + 1 if above.
  const ways = new Uint8Array(vertices);
  for (let vertex = 0; vertex < vertices; vertex++) {
    let node = 0;
    for (let k = dimension - 1; k >= 0; k--) {
      const nearest = Math.round(positions[dimension * vertex + k]);
      const offset = positions[dimension * vertex + k] - nearest;
      node = node * counts[k] + nearest;
      if (offset !== 0 && Math.abs(offset) < GATHERED)
        ways[vertex] = (offset < 0 ? 1 : 2) << (2 * k);
    }
    if (ways[vertex]) nodes[vertex] = node;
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
    ways[root] |= ways[vertex];
    for (let k = 0; k < dimension; k++)
      sums[dimension * root + k] += positions[dimension * vertex + k];
  }
  for (let vertex = 0; vertex < vertices; vertex++) {
    const root = clusters.find(vertex);
    // Vertices on both sides of a node are a thin feature, not a sliver.
    if (sizes[root] < 2 || ways[root] & (ways[root] >> 1) & 0b010101) continue;
    let leavesWall = false;
    for (let k = 0; k < dimension; k++) {
      const plane = Math.round(positions[dimension * vertex + k]);
      leavesWall ||= (plane === 1 || plane === counts[k] - 2) && ((ways[root] >> (2 * k)) & 3) > 0;
    }
    for (let k = 0; k < dimension && !leavesWall; k++) {
      const centre = sums[dimension * root + k] / sizes[root];
      positions[dimension * vertex + k] =
        centre + REMAINDER * (positions[dimension * vertex + k] - centre);
    }
  }
}

/**
 * The boundary of {φ > 0} within a box, with flat caps and sharp rims. It is the contour on a grid
 * that ends in a layer of void of no thickness, so it takes no Boolean.
 */
export function clippedContour(levelSet: LevelSet, box: Bounds): Draft {
  const planes = planesOf(levelSet, box);
  const counts = planes.map(({ length }) => length);
  const grid = { origin: counts.map(() => 0), cellSize: 1, cells: counts.map((n) => n - 1) };
  const values = sampleAt(levelSet, planes);
  const strides = [...stridesOf(nodeShape(grid)), values.length];
  counts.forEach((_, axis) => {
    const [layer, block] = [strides[axis], strides[axis + 1]];
    for (let start = 0; start < values.length; start += block) {
      values.fill(VOID, start, start + layer).fill(VOID, start + block - layer, start + block);
    }
  });

  const cut = contour({ grid, values });
  const { dimension, positions, facets, edges } = cut;
  // A vertex in the layer of void goes onto its node. Along the box's edges several meet there.
  const numbers = new Uint32Array(edges.length / 2);
  const onNode = new Map<number, number>();
  for (let vertex = 0; vertex < numbers.length; vertex++) {
    numbers[vertex] = vertex;
    if (values[edges[2 * vertex + 1]] !== VOID) continue;
    const node = edges[2 * vertex];
    for (let k = 0; k < dimension; k++) {
      positions[dimension * vertex + k] = Math.floor(node / strides[k]) % counts[k];
    }
    numbers[vertex] = onNode.get(node) ?? vertex;
    onNode.set(node, numbers[vertex]);
  }
  const isFree = new Uint8Array(facets.length / dimension).fill(1);
  for (let corner = 0; corner < facets.length; corner++) {
    if (values[edges[2 * facets[corner] + 1]] === VOID) isFree[Math.floor(corner / dimension)] = 0;
    facets[corner] = numbers[facets[corner]];
  }
  gather(cut, counts);
  for (let i = 0; i < positions.length; i++) {
    const along = planes[i % dimension];
    const plane = Math.floor(positions[i]);
    positions[i] = along[plane] + (positions[i] - plane) * (along[plane + 1] - along[plane]);
  }
  return filterFacets({ dimension, positions, facets, isFree }, (facet) => {
    const [a, b] = [facets[dimension * facet], facets[dimension * facet + 1]];
    return (
      a !== b && (dimension === 2 || (facets[3 * facet + 2] !== a && facets[3 * facet + 2] !== b))
    );
  });
}
