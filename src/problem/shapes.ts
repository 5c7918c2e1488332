import { Vector3 } from 'three';
import type { Distance } from '../grid/conditions.ts';
import type { Grid } from '../grid/grid.ts';
import { unit } from '../grid/restraint.ts';
import { blockWithin, enclose, extentOf, forEachInBlock, ON_SURFACE } from './block.ts';
import type { Bounds, CellVisitor } from './block.ts';
import { convexChords, type Chord, type Chords } from './chords.ts';
import type { Face } from './contact.ts';
import type { Triangles } from './mesh/triangles.ts';

export type Warn = (where: string, cause: string) => void;

export interface Round {
  readonly centre: Vector3;
  readonly axis?: Vector3;
}

/** One member of a region. Its bounds have as many coordinates as it has dimensions. */
export interface Shape extends Bounds {
  /** The field that messages name. */
  readonly path: string;
  /** The axes along which a box has no extent, which make it a face, an edge or a point. */
  readonly flatAxes: readonly number[];
  /** If it is a surface, the members of the region that it bounds. It then holds no cell. */
  readonly surfaceOf?: readonly Shape[];
  /** If it is round, a point at its middle and, for a cylinder, its unit axis. */
  readonly round?: Round;
  /** If it has volume and is no mesh, the largest cell that holds it wherever it lies. */
  readonly coarsestCell?: number;
  /** If it has volume. */
  readonly chords?: Chords;
  /** If it is from a file, nine coordinates for each triangle. Picked faces are an open patch. */
  readonly triangles?: Triangles;
  /** If it is a body of a CAD file, the triangles of each face. In 2D, of a wall on each edge. */
  readonly cadFaces?: readonly Triangles[];
  /** If it is from a file, the count of its solids that share no edge. */
  readonly countSolids?: () => number;
  /** If it is an open patch, the faces of the domain's boundary that stand for it. */
  readonly facesOn?: (grid: Grid, domain: Uint8Array) => Face[];
  /** If it is no mesh and no surface. */
  readonly distance?: Distance;
  /** Visits the cells whose centres it holds. */
  forEachCell(grid: Grid, visit: CellVisitor): void;
}

export function toVector([x, y, z = 0]: readonly number[]): Vector3 {
  return new Vector3(x, y, z);
}

function roundShape(
  path: string,
  bounds: Bounds,
  distanceOutside: (point: Vector3) => number,
): Shape {
  const forEachCell = (grid: Grid, visit: CellVisitor): void => {
    const origin = toVector(grid.origin);
    const lift = grid.cells.length === 3 ? 0.5 : 0;
    const centre = new Vector3();
    forEachInBlock(blockWithin(grid, bounds), (x, y, z) => {
      centre.set(x + 0.5, y + 0.5, z + lift);
      centre.multiplyScalar(grid.cellSize).add(origin);
      if (distanceOutside(centre) <= ON_SURFACE * grid.cellSize) visit(x, y, z);
    });
  };
  const point = new Vector3();
  const distance: Distance = (x, y, z) => distanceOutside(point.set(x, y, z));
  return { ...bounds, path, flatAxes: [], distance, forEachCell };
}

/** The distance from where slabs at right angles meet, given how far a point is beyond each. */
function fromSlabs(a: number, b: number, c = -Infinity): number {
  const outside = Math.max(a, 0) ** 2 + Math.max(b, 0) ** 2 + Math.max(c, 0) ** 2;
  return Math.sqrt(outside) + Math.min(Math.max(a, b, c), 0);
}

export function boxShape(path: string, bounds: Bounds): Shape {
  const extent = extentOf(bounds);
  const { min, max } = bounds;
  const beyond = (at: number, axis: number): number =>
    axis < min.length ? Math.max(min[axis] - at, at - max[axis]) : -Infinity;
  return {
    ...bounds,
    path,
    distance: (x, y, z) => fromSlabs(beyond(x, 0), beyond(y, 1), beyond(z, 2)),
    flatAxes: extent.flatMap((length, axis) => (length === 0 ? [axis] : [])),
    coarsestCell: Math.min(...extent.filter((length) => length > 0)),
    ...(!extent.includes(0) && {
      chords: convexChords(bounds, (_, axis) => [bounds.min[axis], bounds.max[axis]]),
    }),
    forEachCell: (grid, visit) => forEachInBlock(blockWithin(grid, bounds), visit),
  };
}

/** The t with |offset + t·way| ≤ radius. The ends are NaN if there is none. */
function withinRadius(offset: Vector3, way: Vector3, radius: number): Chord {
  const [a, b, c] = [way.lengthSq(), offset.dot(way), offset.lengthSq() - radius ** 2];
  if (a < Number.EPSILON) return c <= 0 ? [-Infinity, Infinity] : [NaN, NaN];
  const root = Math.sqrt(b * b - a * c);
  return [(-b - root) / a, (-b + root) / a];
}

export function sphereShape(path: string, center: readonly number[], radius: number): Shape {
  const bounds = { min: center.map((c) => c - radius), max: center.map((c) => c + radius) };
  const middle = toVector(center);
  const shape = roundShape(path, bounds, (point) => point.distanceTo(middle) - radius);
  const chords = convexChords(bounds, (point, axis) => {
    const [from, to] = withinRadius(toVector(point).sub(middle), unit(axis), radius);
    return [point[axis] + from, point[axis] + to];
  });
  const coarsestCell = (2 * radius) / Math.sqrt(center.length);
  return { ...shape, chords, coarsestCell, round: { centre: middle } };
}

export function cylinderShape(
  path: string,
  from: readonly number[],
  to: readonly number[],
  radius: number,
): Shape {
  const base = toVector(from);
  const length = toVector(to).distanceTo(base);
  const direction = toVector(to).sub(base).normalize();
  const reach = (axis: number): number => radius * direction.clone().setComponent(axis, 0).length();
  const bounds = {
    min: from.map((c, axis) => Math.min(c, to[axis]) - reach(axis)),
    max: from.map((c, axis) => Math.max(c, to[axis]) + reach(axis)),
  };
  const offset = new Vector3();
  const shape = roundShape(path, bounds, (point) => {
    const along = offset.subVectors(point, base).dot(direction);
    return fromSlabs(Math.max(-along, along - length), offset.cross(direction).length() - radius);
  });
  const chords = convexChords(bounds, (point, axis) => {
    offset.subVectors(toVector(point), base);
    const [along, rate] = [offset.dot(direction), direction.getComponent(axis)];
    const [near, far] = withinRadius(offset.cross(direction), unit(axis).cross(direction), radius);
    const ends = [-along / rate, (length - along) / rate];
    return [
      point[axis] + Math.max(near, Math.min(...ends)),
      point[axis] + Math.min(far, Math.max(...ends)),
    ];
  });
  return {
    ...shape,
    chords,
    coarsestCell: Math.min(2 * radius, length) / Math.sqrt(from.length),
    ...(from.length === 3 && { round: { centre: base, axis: direction } }),
  };
}

export function surfaceShape(path: string, members: readonly Shape[]): Shape {
  return { ...enclose(members), path, flatAxes: [], surfaceOf: members, forEachCell: () => {} };
}

/** 0 for a volume, 1 for a face, and so on to a point. */
export function flatnessOf({ surfaceOf, flatAxes }: Shape): number {
  return surfaceOf ? 1 : flatAxes.length;
}
