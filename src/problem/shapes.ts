import { Vector3 } from 'three';
import type { Grid } from '../grid/grid.ts';
import { blockWithin, enclose, extentOf, forEachInBlock, ON_SURFACE } from './block.ts';
import type { Bounds, CellVisitor } from './block.ts';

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
  return { ...bounds, path, flatAxes: [], forEachCell };
}

export function boxShape(path: string, bounds: Bounds): Shape {
  return {
    ...bounds,
    path,
    flatAxes: extentOf(bounds).flatMap((extent, axis) => (extent === 0 ? [axis] : [])),
    forEachCell: (grid, visit) => forEachInBlock(blockWithin(grid, bounds), visit),
  };
}

export function sphereShape(path: string, center: readonly number[], radius: number): Shape {
  const bounds = { min: center.map((c) => c - radius), max: center.map((c) => c + radius) };
  const middle = toVector(center);
  const shape = roundShape(path, bounds, (point) => point.distanceTo(middle) - radius);
  return { ...shape, round: { centre: middle } };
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
    return Math.max(-along, along - length, offset.cross(direction).length() - radius);
  });
  return from.length === 3 ? { ...shape, round: { centre: base, axis: direction } } : shape;
}

export function surfaceShape(path: string, members: readonly Shape[]): Shape {
  return { ...enclose(members), path, flatAxes: [], surfaceOf: members, forEachCell: () => {} };
}

/** 0 for a volume, 1 for a face, and so on to a point. */
export function flatnessOf({ surfaceOf, flatAxes }: Shape): number {
  return surfaceOf ? 1 : flatAxes.length;
}
