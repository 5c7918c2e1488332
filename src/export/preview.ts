import { encode } from 'fast-png';
import { dimensionOf, type Grid } from '../grid/grid.ts';
import { smoothOutline, type Loop } from './outline.ts';
import { drawOutline } from './picture/outline-picture.ts';
import { drawSurface } from './picture/surface-picture.ts';
import { smoothSurface, type Surface } from './surface.ts';

/** The smooth shape: an outline in 2D, a surface in 3D. */
export function smoothShape(grid: Grid, design: Uint8Array): Loop[] | Surface {
  return dimensionOf(grid) === 2 ? smoothOutline(grid, design) : smoothSurface(grid, design);
}

/** A picture of the smooth shape. Pass the `shape` if that is already at hand. */
export function toPreviewPng(
  grid: Grid,
  design: Uint8Array,
  shape = smoothShape(grid, design),
): Uint8Array {
  const picture = Array.isArray(shape) ? drawOutline(grid, shape) : drawSurface(grid, shape);
  return encode({ ...picture, channels: 3 });
}
