import { Vector3 } from 'three';
import type { Grid } from '../grid/grid.ts';
import { blockWithin, extentOf, forEachInBlock, ON_SURFACE } from './block.ts';
import type { Bounds, CellVisitor } from './block.ts';
import { refuse } from './messages.ts';
import type { Triangles } from './stl.ts';
import { voxelizeFlat, voxelizeSolid } from './voxelize.ts';

export type Warn = (where: string, cause: string) => void;

/** One member of a region. Its bounds have as many coordinates as it has dimensions. */
export interface Shape extends Bounds {
  /** The field that messages name. */
  readonly path: string;
  /** The axes along which a box has no extent, which make it a face, an edge or a point. */
  readonly flatAxes: readonly number[];
  /** Visits the cells whose centres it holds. */
  forEachCell(grid: Grid, visit: CellVisitor): void;
}

/** A mesh is 2D if its depth is below this share of its width, about the noise of an export. */
const FLAT_MESH = 1e-6;

function toVector([x, y, z = 0]: readonly number[]): Vector3 {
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
  return roundShape(path, bounds, (point) => point.distanceTo(middle) - radius);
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
  return roundShape(path, bounds, (point) => {
    const along = offset.subVectors(point, base).dot(direction);
    return Math.max(-along, along - length, offset.cross(direction).length() - radius);
  });
}

function boundsOf(triangles: Triangles): Bounds {
  const min = [Infinity, Infinity, Infinity];
  const max = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < triangles.length; i++) {
    min[i % 3] = Math.min(min[i % 3], triangles[i]);
    max[i % 3] = Math.max(max[i % 3], triangles[i]);
  }
  const [width, height, depth] = extentOf({ min, max });
  const dimension = depth <= FLAT_MESH * Math.max(width, height) ? 2 : 3;
  return { min: min.slice(0, dimension), max: max.slice(0, dimension) };
}

export function meshShape(path: string, triangles: Triangles, warn: Warn): Shape {
  const bounds = boundsOf(triangles);
  if (extentOf(bounds).includes(0)) {
    refuse(path, 'encloses nothing; a flat mesh must lie in a plane of constant z');
  }
  const forEachCell = (grid: Grid, visit: CellVisitor): void => {
    const block = blockWithin(grid, bounds);
    if (bounds.min.length === 2) return voxelizeFlat(triangles, grid, block, visit);
    switch (voxelizeSolid(triangles, grid, block, visit)) {
      case 'open':
        return refuse(path, 'is too open to tell inside from outside; export it as a closed solid');
      case 'cracked':
        return warn(path, 'has gaps, and is read as if they were closed');
      case 'misoriented':
        return warn(path, 'has flipped triangles, so any overlap of solids in it is read as empty');
    }
  };
  return { ...bounds, path, flatAxes: [], forEachCell };
}
