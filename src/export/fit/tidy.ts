import { Triangle, Vector3 } from 'three';
import type { Grid } from '../../grid/grid.ts';
import type { Surface } from '../surface.ts';
import { MARGIN } from './modeller.ts';
import { TriangleMesh } from './triangle-mesh.ts';

const MOST_PASSES = 32;

/** A sliver may lose an edge of up to this many times the least altitude. */
const LONGEST_COLLAPSE = 4;

/** Collapses the needles and flips the caps that are thinner than `least`. */
function withoutSlivers(surface: Surface, least: number): Surface {
  const mesh = new TriangleMesh(surface);
  const { positions } = surface;
  const [triangle, from, to] = [new Triangle(), new Vector3(), new Vector3()];
  const distance = (a: number, b: number): number =>
    from.fromArray(positions, 3 * a).distanceTo(to.fromArray(positions, 3 * b));
  const altitudeOf = (a: number, b: number, c: number): number => {
    triangle.a.fromArray(positions, 3 * a);
    triangle.b.fromArray(positions, 3 * b);
    triangle.c.fromArray(positions, 3 * c);
    const longest = Math.max(distance(a, b), distance(b, c), distance(c, a));
    return longest && (2 * triangle.getArea()) / longest;
  };
  const mend = (face: number): boolean => {
    const corners = mesh.cornersOf(face);
    if (!corners || altitudeOf(...corners) >= least) return false;
    const [[p, q], , [a, b, c]] = corners
      .map((corner, k) => [corner, corners[(k + 1) % 3], corners[(k + 2) % 3]])
      .sort((one, other) => distance(one[0], one[1]) - distance(other[0], other[1]));
    if (distance(p, q) < 2 * least && mesh.collapse(p, q)) return true;
    const d = mesh.opposite(b, a);
    const isBetter = Math.min(altitudeOf(c, a, d), altitudeOf(d, b, c)) > altitudeOf(a, b, c);
    if (isBetter && mesh.flip(a, b)) return true;
    return distance(p, q) < LONGEST_COLLAPSE * least && mesh.collapse(p, q);
  };
  for (let pass = 0, hasChanged = true; hasChanged && pass < MOST_PASSES; pass++) {
    hasChanged = false;
    for (let face = 0; 3 * face < surface.triangles.length; face++) {
      if (mend(face)) hasChanged = true;
    }
  }
  return mesh.toSurface();
}

/**
 * Takes a surface from cells to the problem's coordinates, without the triangles that Booleans leave
 * and that rounding to float32 would flatten or turn over.
 */
export function tidySurface({ origin, cellSize, cells }: Grid, surface: Surface): Surface {
  const farthest = Math.max(...origin.map((low, k) => Math.abs(low) / cellSize + cells[k]));
  const { positions, triangles } = withoutSlivers(surface, Math.max(MARGIN, farthest * 2 ** -22));
  return { positions: positions.map((c, i) => origin[i % 3] + cellSize * c), triangles };
}
