import { Vector3 } from 'three';
import { cornerNormals } from './normals.ts';

/** What each pixel sees. */
export interface Raster {
  /** Infinite where it sees nothing. */
  readonly depths: Float32Array;
  /** Three components each, not of unit length. */
  readonly normals: Float32Array;
  /** Which triangle, or −1. */
  readonly triangles: Int32Array;
}

/**
 * Takes points in pixels: x to the right, y down, z away from the eye. Triangles marked in
 * `isFlat` are shaded apart from the rest, so that the creases round them stay crisp.
 */
export function rasterize(
  width: number,
  height: number,
  points: Float64Array,
  triangles: Uint32Array,
  isFlat: Uint8Array,
): Raster {
  const depths = new Float32Array(width * height).fill(Infinity);
  const normals = new Float32Array(3 * width * height);
  const seen = new Int32Array(width * height).fill(-1);
  const normalAt = cornerNormals(points, triangles, isFlat);
  const [a, b, c, na, nb, nc] = Array.from({ length: 6 }, () => new Vector3());

  for (let first = 0; first < triangles.length; first += 3) {
    a.fromArray(points, 3 * triangles[first]);
    b.fromArray(points, 3 * triangles[first + 1]);
    c.fromArray(points, 3 * triangles[first + 2]);
    const doubleArea = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    if (doubleArea >= 0) continue;
    normalAt(first, na);
    normalAt(first + 1, nb);
    normalAt(first + 2, nc);

    const left = Math.ceil(Math.min(a.x, b.x, c.x));
    const right = Math.max(a.x, b.x, c.x);
    const bottom = Math.max(a.y, b.y, c.y);
    for (let y = Math.ceil(Math.min(a.y, b.y, c.y)); y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        const wa = ((b.x - x) * (c.y - y) - (b.y - y) * (c.x - x)) / doubleArea;
        const wb = ((c.x - x) * (a.y - y) - (c.y - y) * (a.x - x)) / doubleArea;
        const wc = ((a.x - x) * (b.y - y) - (a.y - y) * (b.x - x)) / doubleArea;
        if (wa < 0 || wb < 0 || wc < 0) continue;
        const pixel = x + width * y;
        const depth = wa * a.z + wb * b.z + wc * c.z;
        if (depth >= depths[pixel]) continue;
        depths[pixel] = depth;
        seen[pixel] = first / 3;
        normals[3 * pixel] = wa * na.x + wb * nb.x + wc * nc.x;
        normals[3 * pixel + 1] = wa * na.y + wb * nb.y + wc * nc.y;
        normals[3 * pixel + 2] = wa * na.z + wb * nb.z + wc * nc.z;
      }
    }
  }
  return { depths, normals, triangles: seen };
}
