import { encode } from 'fast-png';
import { dimensionOf, type Grid } from '../grid/grid.ts';
import { smoothOutline } from './outline.ts';
import { drawOutline } from './picture/outline-picture.ts';
import { drawSurface } from './picture/surface-picture.ts';
import { smoothSurface, type Surface } from './surface.ts';

/** A picture of the smooth shape. In 3D, pass its `surface` if that is already at hand. */
export function toPreviewPng(grid: Grid, design: Uint8Array, surface?: Surface): Uint8Array {
  const picture =
    dimensionOf(grid) === 2
      ? drawOutline(grid, smoothOutline(grid, design))
      : drawSurface(grid, surface ?? smoothSurface(grid, design));
  return encode({ ...picture, channels: 3 });
}
