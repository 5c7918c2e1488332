import { cellShape, cellsIn, countOf, indexOf, nodeShape, positionOf } from '../grid/grid.ts';
import type { DesignSpace } from '../grid/model.ts';
import { forEachInBlock } from './block.ts';
import type { Layout } from './layout.ts';
import { select } from './selection.ts';
import type { Shape } from './shapes.ts';

/** In cells. */
const LEAST_REACH = 2;

/** The cells whose centres are within the filter's radius of the shapes that are points or edges. */
export function singularCells(
  shapes: readonly Shape[],
  { grid, cells }: Layout,
  { filterRadius }: DesignSpace,
): Uint8Array | undefined {
  const sharp = shapes.filter(({ flatAxes }) => flatAxes.length > 1);
  if (sharp.length === 0) return undefined;
  const shape = cellShape(grid);
  const reach = Math.max(cellsIn(filterRadius, grid), LEAST_REACH);
  const lift = grid.cells.length === 3 ? 0.5 : 0;
  const singular = new Uint8Array(countOf(shape));
  for (const node of select(sharp, grid, cells, 'inside').nodes) {
    const at = positionOf(nodeShape(grid), node);
    const start = at.map((index) => Math.max(index - Math.ceil(reach), 0));
    const end = at.map((index, axis) => Math.min(index + Math.ceil(reach), shape[axis]));
    forEachInBlock({ start, end }, (x, y, z) => {
      const square = (x + 0.5 - at[0]) ** 2 + (y + 0.5 - at[1]) ** 2 + (z + lift - at[2]) ** 2;
      if (square <= reach ** 2) singular[indexOf(shape, x, y, z)] = 1;
    });
  }
  return singular;
}
