import type { CutCells } from '../cut/cut-cells.ts';
import { Growing } from '../cut/growing.ts';
import { forEachOnSurface, newSample } from '../fem/samples.ts';
import type { Boundary } from '../geometry/boundary.ts';

/** A quadrature rule on the surface of a shape, which knows how the vertices move it. */
export interface SurfacePoints {
  readonly count: number;
  readonly elements: Uint32Array;
  /** Three coordinates each, from the low corner of the element's cell. */
  readonly locals: Float32Array;
  readonly facets: Uint32Array;
  /** For each point and each vertex of its facet: the area, in cells, that moves with that vertex. */
  readonly shares: Float32Array;
}

/** In cells. Most fragments of a 3D surface are smaller, and the strain hardly changes across them. */
const SMALL = 0.3;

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
  const expected = boundary.facets.length;
  const [elements, facets] = [0, 1].map(() => new Growing(Uint32Array, expected));
  const [locals, shares] = [0, 1].map(() => new Growing(Float32Array, 3 * expected));
  const [sample, coordinates] = [newSample(), new Float64Array(3)];
  const add = (_: unknown, facet: number): void => {
    barycentric(boundary, facet, sample.point, coordinates);
    elements.push(sample.element);
    facets.push(facet);
    const [first] = [locals.extend(3), shares.extend(3)];
    for (let k = 0; k < 3; k++) {
      locals.values[first + k] = sample.local[k];
      shares.values[first + k] = sample.weight * coordinates[k];
    }
  };
  for (sample.element = 0; sample.element < cells.count; sample.element++)
    forEachOnSurface(cells, sample, add, SMALL);
  return {
    count: elements.length,
    elements: elements.filled,
    locals: locals.filled,
    facets: facets.filled,
    shares: shares.filled,
  };
}
