import { cellShape, positionOf } from '../grid/grid.ts';
import type { Grid, Triple } from '../grid/grid.ts';

/** A box in the problem's units, with two or three coordinates. */
export interface Bounds {
  readonly min: readonly number[];
  readonly max: readonly number[];
}

/** The cells from `start` up to, but without, `end`. Both have three indices, in 2D too. */
export interface Block {
  readonly start: readonly number[];
  readonly end: readonly number[];
}

export type CellVisitor = (x: number, y: number, z: number) => void;

/** In cells. A centre this near a surface is on it, so that rounding in other units moves none. */
export const ON_SURFACE = 1e-8;

export function extentOf({ min, max }: Bounds): number[] {
  return min.map((low, axis) => max[axis] - low);
}

export function enclose(parts: readonly Bounds[]): Bounds {
  return parts.reduce((all, part) => ({
    min: all.min.map((low, axis) => Math.min(low, part.min[axis])),
    max: all.max.map((high, axis) => Math.max(high, part.max[axis])),
  }));
}

/** A coordinate in cells from the grid's origin. */
export function inCells(grid: Grid, axis: number, coordinate: number): number {
  return (coordinate - grid.origin[axis]) / grid.cellSize;
}

/** The point that lies `position` cells from the grid's origin. */
export function pointAt(grid: Grid, position: readonly number[]): number[] {
  return grid.origin.map((low, axis) => low + grid.cellSize * position[axis]);
}

/** The cells whose centres lie within the bounds. */
export function blockWithin(grid: Grid, { min, max }: Bounds): Block {
  const start = [0, 0, 0];
  const end = [...cellShape(grid)];
  grid.cells.forEach((count, axis) => {
    const first = Math.ceil(inCells(grid, axis, min[axis]) - 0.5 - ON_SURFACE);
    const last = Math.floor(inCells(grid, axis, max[axis]) - 0.5 + ON_SURFACE);
    start[axis] = Math.min(Math.max(first, 0), count);
    end[axis] = Math.min(Math.max(last + 1, start[axis]), count);
  });
  return { start, end };
}

/** A cell and those that touch it, if only at a corner. */
export function blockAround(shape: Triple, cell: number): Block {
  const position = positionOf(shape, cell);
  return {
    start: position.map((at) => Math.max(at - 1, 0)),
    end: position.map((at, axis) => Math.min(at + 2, shape[axis])),
  };
}

export function forEachInBlock({ start, end }: Block, visit: CellVisitor): void {
  for (let z = start[2]; z < end[2]; z++) {
    for (let y = start[1]; y < end[1]; y++) {
      for (let x = start[0]; x < end[0]; x++) visit(x, y, z);
    }
  }
}
