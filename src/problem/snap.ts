import type { Grid } from '../grid/grid.ts';
import { inCells, ON_SURFACE } from './block.ts';
import { boxShape } from './shapes.ts';
import type { Shape } from './shapes.ts';

/** Halfway between two planes it takes the even one, whatever the rounding of the units. */
function nearestPlane(position: number): number {
  const isHalfway = Math.abs(position - Math.floor(position) - 0.5) < ON_SURFACE;
  return isHalfway ? 2 * Math.round(position / 2) : Math.round(position);
}

/** For each axis the plane of nodes that a flat box snaps to, and the cells on both sides of it. */
export function snap(shape: Shape, grid: Grid): { planes: (number | undefined)[]; volume: Shape } {
  const planes: (number | undefined)[] = [undefined, undefined, undefined];
  const min = [...shape.min];
  const max = [...shape.max];
  for (const axis of shape.flatAxes) {
    const plane = nearestPlane(inCells(grid, axis, min[axis]));
    planes[axis] = plane;
    min[axis] = grid.origin[axis] + grid.cellSize * (plane - 1);
    max[axis] = grid.origin[axis] + grid.cellSize * (plane + 1);
  }
  return { planes, volume: shape.flatAxes.length ? boxShape(shape.path, { min, max }) : shape };
}
