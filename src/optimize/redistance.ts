import { nodeShape } from '../grid/grid.ts';
import { FAR } from './bounds.ts';
import { fairingOffsets } from './fairing.ts';
import type { Iterate } from './iterate.ts';

/** Sweeps that bring the zeros back to the old vertices. */
const SWEEPS = 4;

/** The depth of each node under the nearest of the free facets, each taken as a disc, with φ's sign. */
function distances(
  { space: { grid }, phi, outline, geometry, freeFacets }: Iterate,
  offsets: Float64Array,
): Float32Array {
  const { normals, centroids, areas } = geometry;
  const [nx, ny, nz] = nodeShape(grid);
  const nearest = new Float32Array(phi.length).fill(Infinity);
  const result = new Float32Array(phi.length);
  for (let node = 0; node < phi.length; node++) result[node] = phi[node] > 0 ? FAR : -FAR;
  for (let facet = 0; facet < areas.length; facet++) {
    const radius = outline.dimension === 2 ? areas[facet] / 2 : Math.sqrt(areas[facet]);
    if (radius < 0.1 || !freeFacets[facet]) continue;
    const [cx, cy, cz] = [centroids[3 * facet], centroids[3 * facet + 1], centroids[3 * facet + 2]];
    const [a, b, c] = [normals[3 * facet], normals[3 * facet + 1], normals[3 * facet + 2]];
    let offset = 0;
    for (let k = 0; k < outline.dimension; k++)
      offset += offsets[outline.facets[outline.dimension * facet + k]] / outline.dimension;
    for (let z = Math.max(Math.ceil(cz - FAR), 0); z <= Math.min(cz + FAR, nz - 1); z++) {
      for (let y = Math.max(Math.ceil(cy - FAR), 0); y <= Math.min(cy + FAR, ny - 1); y++) {
        const across = (y - cy) ** 2 + (z - cz) ** 2;
        const reach = Math.sqrt((FAR + 0.5) ** 2 - across);
        for (let x = Math.max(Math.ceil(cx - reach), 0); x <= Math.min(cx + reach, nx - 1); x++) {
          const node = x + nx * (y + ny * z);
          const square = (x - cx) ** 2 + across;
          if (square >= nearest[node]) continue;
          nearest[node] = square;
          const height = a * (x - cx) + b * (y - cy) + c * (z - cz);
          const beyond = Math.max(Math.sqrt(Math.max(square - height * height, 0)) - 2 * radius, 0);
          const distance = Math.sqrt(height * height + beyond * beyond);
          result[node] = Math.min(
            Math.max(offset + (phi[node] > 0 ? distance : -distance), -FAR),
            FAR,
          );
        }
      }
    }
  }
  return result;
}

/** φ as a distance again, which steps leave too steep or too flat, with the boundary faired. */
export function redistanced(iterate: Iterate): Float32Array {
  const { phi: old, outline } = iterate;
  const { edges, isFree } = outline;
  const offsets = fairingOffsets(iterate);
  const phi = distances(iterate, offsets);
  const [sums, weights] = [0, 1].map(() => new Float32Array(phi.length));
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let vertex = 0; vertex < isFree.length; vertex++) {
      if (!isFree[vertex]) continue;
      const [inner, outer] = [edges[2 * vertex], edges[2 * vertex + 1]];
      const share = old[inner] / (old[inner] - old[outer]);
      const miss =
        ((1 - share) * phi[inner] + share * phi[outer] - offsets[vertex]) /
        ((1 - share) ** 2 + share ** 2);
      sums[inner] += (1 - share) * miss;
      sums[outer] += share * miss;
      weights[inner]++;
      weights[outer]++;
    }
    for (const node of edges) {
      if (weights[node] > 0) phi[node] -= sums[node] / weights[node];
      sums[node] = weights[node] = 0;
    }
  }
  return phi;
}
