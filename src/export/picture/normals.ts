import { Vector3 } from 'three';

/** The cosine of the sharpest fold that is shaded as if it were round. */
const CREASE = 0.6;

/**
 * Gives the normal at a corner of a triangle: the mean, by area, of the triangles round that vertex
 * on its side of any crease. Those marked in `isFlat` are shaded apart from the rest.
 */
export function cornerNormals(
  points: Float64Array,
  triangles: Uint32Array,
  isFlat: Uint8Array,
): (corner: number, target: Vector3) => void {
  const areas = new Float64Array(triangles.length);
  // The corners at each vertex, as a linked list.
  const heads = new Int32Array(points.length / 3).fill(-1);
  const tails = new Int32Array(triangles.length);
  const [a, b, c] = [new Vector3(), new Vector3(), new Vector3()];
  for (let first = 0; first < triangles.length; first += 3) {
    a.fromArray(points, 3 * triangles[first]);
    b.fromArray(points, 3 * triangles[first + 1]).sub(a);
    c.fromArray(points, 3 * triangles[first + 2]).sub(a);
    b.cross(c).toArray(areas, first);
    for (let corner = first; corner < first + 3 && !isFlat[first / 3]; corner++) {
      tails[corner] = heads[triangles[corner]];
      heads[triangles[corner]] = corner;
    }
  }
  return (corner, target) => {
    const first = corner - (corner % 3);
    a.fromArray(areas, first).normalize();
    if (isFlat[first / 3]) return void target.copy(a);
    target.set(0, 0, 0);
    for (let other = heads[triangles[corner]]; other >= 0; other = tails[other]) {
      b.fromArray(areas, other - (other % 3));
      if (b.dot(a) > CREASE * b.length()) target.add(b);
    }
    target.normalize();
  };
}
