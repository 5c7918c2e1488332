import { Triangle, Vector3 } from 'three';
import type { Grid } from '../../grid/grid.ts';
import type { Surface } from '../surface.ts';
import { MARGIN } from './modeller.ts';
import { TriangleMesh } from './triangle-mesh.ts';

const MOST_PASSES = 32;

/** In cells, unless float32 needs more. */
const LEAST_ALTITUDE = 3e-3;

/** A sliver may lose an edge of up to this many times the least altitude. */
const LONGEST_COLLAPSE = 4;

/** A triangle with less altitude than this share of its length is flipped where that is free. */
const LEAST_ASPECT = 0.01;

/** Collapses the needles and flips the caps that are thinner than `least`. */
function withoutSlivers(surface: Surface, least: number): Surface {
  const mesh = new TriangleMesh(surface);
  const { positions } = surface;
  const [triangle, from, to] = [new Triangle(), new Vector3(), new Vector3()];
  const distance = (a: number, b: number): number =>
    from.fromArray(positions, 3 * a).distanceTo(to.fromArray(positions, 3 * b));
  const lengthOf = (a: number, b: number, c: number): number =>
    Math.max(distance(a, b), distance(b, c), distance(c, a));
  const load = (a: number, b: number, c: number): Triangle => {
    triangle.a.fromArray(positions, 3 * a);
    triangle.b.fromArray(positions, 3 * b);
    triangle.c.fromArray(positions, 3 * c);
    return triangle;
  };
  const altitudeOf = (a: number, b: number, c: number): number =>
    (2 * load(a, b, c).getArea()) / (lengthOf(a, b, c) || 1);

  /** Flips ab if that widens its triangles, turns neither over, and moves the surface little. */
  const flip = (a: number, b: number, c: number, leeway: number): boolean => {
    const d = mesh.opposite(b, a);
    const before = Math.min(altitudeOf(a, b, c), altitudeOf(b, a, d));
    if (Math.min(altitudeOf(c, a, d), altitudeOf(d, b, c)) <= before) return false;
    const [left, right] = [load(c, a, d).getNormal(from), load(d, b, c).getNormal(to)];
    if (left.dot(right) < -0.99) return false;
    const normal = load(b, a, d).getNormal(from);
    const height = to
      .fromArray(positions, 3 * c)
      .sub(triangle.a)
      .dot(normal);
    return Math.abs(height) < leeway && mesh.flip(a, b);
  };
  /** The volume that the triangles round `a` sweep if it moves to `b`. */
  const sweep = (a: number, b: number): number => {
    const ring = mesh.ringOf(a);
    return ring.reduce((sum, c) => {
      const normal = load(a, c, mesh.opposite(a, c)).getNormal(from);
      const height = to
        .fromArray(positions, 3 * b)
        .sub(triangle.a)
        .dot(normal);
      return sum + Math.abs(height) * triangle.getArea();
    }, 0);
  };
  // The end that lies on a true face has the large triangles, and stays.
  const collapse = (a: number, b: number): boolean =>
    sweep(a, b) < sweep(b, a) ? mesh.collapse(b, a) : mesh.collapse(a, b);
  /** A vertex of three triangles blocks the collapses and flips round it. It goes, if it is flat. */
  const dissolve = (vertex: number): boolean => {
    const ring = mesh.ringOf(vertex);
    if (ring.length !== 3) return false;
    load(ring[0], ring[1], ring[2]).closestPointToPoint(from.fromArray(positions, 3 * vertex), to);
    return from.distanceTo(to) < LONGEST_COLLAPSE * least && mesh.collapse(ring[0], vertex);
  };
  const mend = (face: number): boolean => {
    const corners = mesh.cornersOf(face);
    if (!corners) return false;
    const altitude = altitudeOf(...corners);
    if (altitude >= Math.max(least, LEAST_ASPECT * lengthOf(...corners))) return false;
    const [[p, q], , [a, b, c]] = corners
      .map((corner, k) => [corner, corners[(k + 1) % 3], corners[(k + 2) % 3]])
      .sort((one, other) => distance(one[0], one[1]) - distance(other[0], other[1]));
    if (altitude >= least) return flip(a, b, c, MARGIN / 100);
    return (
      (distance(p, q) < 2 * least && collapse(p, q)) ||
      flip(a, b, c, least) ||
      (distance(p, q) < LONGEST_COLLAPSE * least && collapse(p, q)) ||
      [...corners, mesh.opposite(q, p), mesh.opposite(b, a)].some(dissolve)
    );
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
  const { positions, triangles } = withoutSlivers(
    surface,
    Math.max(LEAST_ALTITUDE, farthest * 2 ** -22),
  );
  return { positions: positions.map((c, i) => origin[i % 3] + cellSize * c), triangles };
}
