import type { Boundary } from '../geometry/boundary.ts';

/** For each facet, three numbers in each array but `areas`. Lengths are in units of `cellSize`. */
export interface FacetGeometry {
  /** Of unit length, and outward. */
  readonly normals: Float32Array;
  /** From the grid's origin. */
  readonly centroids: Float32Array;
  readonly areas: Float32Array;
  /** Likewise, for each vertex. */
  readonly vertices: Float64Array;
}

export function facetGeometry({ dimension: d, facets }: Boundary, v: Float64Array): FacetGeometry {
  const count = facets.length / d;
  const [normals, centroids, areas] = [3, 3, 1].map((width) => new Float32Array(width * count));
  for (let facet = 0; facet < count; facet++) {
    const a = 3 * facets[d * facet];
    const b = 3 * facets[d * facet + 1];
    const c = 3 * facets[d * facet + d - 1];
    const [ux, uy, uz] = [v[b] - v[a], v[b + 1] - v[a + 1], v[b + 2] - v[a + 2]];
    // A segment is taken as a wall of height 2, whose triangle has its area.
    const [wx, wy, wz] =
      d === 2 ? [0, 0, 2] : [v[c] - v[a], v[c + 1] - v[a + 1], v[c + 2] - v[a + 2]];
    const [nx, ny, nz] = [uy * wz - uz * wy, uz * wx - ux * wz, ux * wy - uy * wx];
    const twice = Math.sqrt(nx * nx + ny * ny + nz * nz) || Infinity;
    normals[3 * facet] = nx / twice;
    normals[3 * facet + 1] = ny / twice;
    normals[3 * facet + 2] = nz / twice;
    areas[facet] = twice < Infinity ? twice / 2 : 0;
    for (let k = 0; k < 3; k++)
      centroids[3 * facet + k] = (v[a + k] + v[b + k] + (d - 2) * v[c + k]) / d;
  }
  return { normals, centroids, areas, vertices: v };
}
