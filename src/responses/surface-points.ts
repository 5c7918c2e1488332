import type { CutCells } from '../cut/cut-cells.ts';
import { measureFragment } from '../cut/fragments.ts';
import { Growing } from '../cut/growing.ts';
import { toGlobal } from '../fem/mesh.ts';
import { NEGLIGIBLE } from '../fem/samples.ts';
import type { Boundary } from '../geometry/boundary.ts';

/** The centroids of a surface's fragments, with how the vertices move them. */
export interface SurfacePoints {
  readonly count: number;
  readonly elements: Uint32Array;
  /** Three coordinates each, from the low corner of the element's cell. */
  readonly locals: Float32Array;
  readonly facets: Uint32Array;
  /** For each point and each vertex of its facet: the area, in cells, that moves with that vertex. */
  readonly shares: Float32Array;
}

/** Writes a point's barycentric coordinates in a facet. */
function barycentric(
  { dimension: d, positions: p, facets }: Boundary,
  facet: number,
  point: Float64Array,
  result: Float64Array,
): void {
  const a = d * facets[d * facet];
  const b = d * facets[d * facet + 1];
  const c = d * facets[d * facet + d - 1];
  let [uu, uv, vv, up, vp] = [0, 0, 0, 0, 0];
  for (let k = 0; k < d; k++) {
    const u = p[b + k] - p[a + k];
    const v = p[c + k] - p[a + k];
    uu += u * u;
    uv += u * v;
    vv += v * v;
    up += u * (point[k] - p[a + k]);
    vp += v * (point[k] - p[a + k]);
  }
  const determinant = uu * vv - uv * uv;
  result[1] = d === 2 ? up / uu : (up * vv - vp * uv) / determinant;
  result[2] = d === 2 ? 0 : (vp * uu - up * uv) / determinant;
  result[0] = 1 - result[1] - result[2];
}

export function surfacePointsOf(cells: CutCells, boundary: Boundary): SurfacePoints {
  const expected = cells.fragments.count;
  const [elements, facets] = [0, 1].map(() => new Growing(Uint32Array, expected));
  const [locals, shares] = [0, 1].map(() => new Growing(Float32Array, 3 * expected));
  const [measured, point, coordinates] = [6, 3, 3].map((length) => new Float64Array(length));
  const { fragments, bounding } = cells;
  const centroid = measured.subarray(3);
  for (let element = 0; element < cells.count; element++) {
    for (let i = bounding.starts[element]; i < bounding.starts[element + 1]; i++) {
      const area = measureFragment(fragments, bounding.order[i], measured);
      if (area < NEGLIGIBLE) continue;
      const facet = fragments.facets[bounding.order[i]];
      barycentric(boundary, facet, toGlobal(cells, element, centroid, point), coordinates);
      elements.push(element);
      facets.push(facet);
      const first = locals.extend(3);
      shares.extend(3);
      for (let k = 0; k < 3; k++) {
        locals.values[first + k] = centroid[k];
        shares.values[first + k] = area * coordinates[k];
      }
    }
  }
  return {
    count: elements.length,
    elements: elements.filled,
    locals: locals.filled,
    facets: facets.filled,
    shares: shares.filled,
  };
}
