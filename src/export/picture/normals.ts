/** The cosine of the sharpest fold that is shaded as if it were round. */
const CREASE = 0.6;

/** For each triangle, twice its area as a vector and then the length of that. */
function areasOf(points: Float64Array, triangles: Uint32Array): Float32Array {
  const areas = new Float32Array((4 * triangles.length) / 3);
  for (let first = 0, at = 0; first < triangles.length; first += 3, at += 4) {
    const a = 3 * triangles[first];
    const b = 3 * triangles[first + 1];
    const c = 3 * triangles[first + 2];
    for (let k = 0; k < 3; k++) {
      const i = (k + 1) % 3;
      const j = (k + 2) % 3;
      areas[at + k] =
        (points[b + i] - points[a + i]) * (points[c + j] - points[a + j]) -
        (points[b + j] - points[a + j]) * (points[c + i] - points[a + i]);
    }
    areas[at + 3] = Math.sqrt(areas[at] ** 2 + areas[at + 1] ** 2 + areas[at + 2] ** 2);
  }
  return areas;
}

/**
 * The normals of a surface whose points are in pixels. That at a corner of a triangle is the mean, by
 * area, of the triangles round its vertex on its side of any crease. Triangles that are marked in
 * `isFlat` are shaded apart from the rest, so that the creases round them stay crisp.
 */
export class Normals {
  /** For each triangle and each component: its value at pixel (0, 0), and its slopes along x and y. */
  readonly planes: Float64Array;
  private readonly points: Float64Array;
  private readonly triangles: Uint32Array;
  private readonly isFlat: Uint8Array;
  private readonly areas: Float32Array;
  /** The corners at each vertex, as a linked list. */
  private readonly heads: Int32Array;
  private readonly tails: Int32Array;
  private readonly corners = new Float64Array(9);

  constructor(points: Float64Array, triangles: Uint32Array, isFlat: Uint8Array) {
    [this.points, this.triangles, this.isFlat] = [points, triangles, isFlat];
    this.areas = areasOf(points, triangles);
    this.heads = new Int32Array(points.length / 3).fill(-1);
    this.tails = new Int32Array(triangles.length);
    this.planes = new Float64Array(3 * triangles.length);
    for (let corner = 0; corner < triangles.length; corner++) {
      if (isFlat[(corner / 3) | 0]) continue;
      this.tails[corner] = this.heads[triangles[corner]];
      this.heads[triangles[corner]] = corner;
    }
  }

  /** Fills in the planes of a triangle. */
  fit(triangle: number): void {
    const { points, triangles, corners, planes } = this;
    for (let corner = 0; corner < 3; corner++) this.average(triangle, corner);
    const a = 3 * triangles[3 * triangle];
    const b = 3 * triangles[3 * triangle + 1];
    const c = 3 * triangles[3 * triangle + 2];
    const doubleArea = this.areas[4 * triangle + 2];
    for (let k = 0, at = 9 * triangle; k < 3; k++, at += 3) {
      const u = (corners[3 + k] - corners[k]) / doubleArea;
      const v = (corners[6 + k] - corners[k]) / doubleArea;
      planes[at + 1] = u * (points[c + 1] - points[a + 1]) - v * (points[b + 1] - points[a + 1]);
      planes[at + 2] = v * (points[b] - points[a]) - u * (points[c] - points[a]);
      planes[at] = corners[k] - planes[at + 1] * points[a] - planes[at + 2] * points[a + 1];
    }
  }

  private average(triangle: number, corner: number): void {
    const { areas, corners } = this;
    const own = 4 * triangle;
    const weight = this.isFlat[triangle];
    let x = weight * areas[own];
    let y = weight * areas[own + 1];
    let z = weight * areas[own + 2];
    const head = weight ? -1 : this.heads[this.triangles[3 * triangle + corner]];
    for (let other = head; other >= 0; other = this.tails[other]) {
      const at = 4 * ((other / 3) | 0);
      const dot =
        areas[at] * areas[own] + areas[at + 1] * areas[own + 1] + areas[at + 2] * areas[own + 2];
      if (dot <= CREASE * areas[at + 3] * areas[own + 3]) continue;
      x += areas[at];
      y += areas[at + 1];
      z += areas[at + 2];
    }
    const length = Math.sqrt(x * x + y * y + z * z) || 1;
    corners[3 * corner] = x / length;
    corners[3 * corner + 1] = y / length;
    corners[3 * corner + 2] = z / length;
  }
}
