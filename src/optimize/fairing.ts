import type { Iterate } from './iterate.ts';

/** Passes of averaging, by dimension. They reach about a cell and a half along the surface. */
const PASSES = { 2: 8, 3: 4 };

/** Averages a field of `width` numbers a vertex over the free facets round each, by their areas. */
function averaged(
  { outline, geometry: { areas } }: Iterate,
  isFree: Uint8Array,
  field: Float64Array,
  width: number,
): Float64Array {
  const { dimension: d, facets } = outline;
  const weights = new Float64Array(field.length / width);
  for (let corner = 0; corner < facets.length; corner++) {
    const facet = Math.floor(corner / d);
    weights[facets[corner]] += isFree[facet] * (areas[facet] + 1e-6);
  }
  let last = field;
  for (let pass = 0; pass < PASSES[d]; pass++) {
    const next = last.map((value, at) => (weights[Math.floor(at / width)] > 0 ? 0 : value));
    for (let facet = 0; facet < areas.length; facet++) {
      for (let k = 0; isFree[facet] && k < width; k++) {
        let mean = 0;
        for (let at = d * facet; at < d * (facet + 1); at++)
          mean += last[width * facets[at] + k] / d;
        for (let at = d * facet; at < d * (facet + 1); at++) {
          next[width * facets[at] + k] += ((areas[facet] + 1e-6) * mean) / weights[facets[at]];
        }
      }
    }
    last = next;
  }
  return last;
}

/**
 * For each vertex, how far outward it must move for the surface to lose its ripples, which are too
 * fine for the steps to see. It is the pull of averaging less that pull's own average, so a rod or a
 * fillet keeps its size.
 */
export function fairingOffsets(iterate: Iterate): Float64Array {
  const { outline, geometry } = iterate;
  const { dimension: d, facets } = outline;
  const { vertices, normals, areas } = geometry;
  const isFree = iterate.freeFacets;
  const outward = new Float64Array(vertices.length);
  for (let corner = 0; corner < facets.length; corner++) {
    const facet = Math.floor(corner / d);
    for (let k = 0; k < 3; k++)
      outward[3 * facets[corner] + k] += isFree[facet] * areas[facet] * normals[3 * facet + k];
  }
  const smooth = averaged(iterate, isFree, vertices, 3);
  const pulls = new Float64Array(vertices.length / 3).map((_, vertex) => {
    let [along, square] = [0, 1e-12];
    for (let at = 3 * vertex; at < 3 * vertex + 3; at++) {
      along += outward[at] * (smooth[at] - vertices[at]);
      square += outward[at] ** 2;
    }
    return along / Math.sqrt(square);
  });
  return averaged(iterate, isFree, pulls, 1).map((mean, vertex) => pulls[vertex] - mean);
}
