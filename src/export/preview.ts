import { encode } from 'fast-png';
import type { Loop, Surface } from '../geometry/loops.ts';
import type { Grid } from '../grid/grid.ts';
import { drawOutline } from './picture/outline-picture.ts';
import { drawSurface } from './picture/surface-picture.ts';

/** A picture of an outline in cells, or of a surface. */
export function toPreviewPng(grid: Grid, shape: Loop[] | Surface): Uint8Array {
  const picture = Array.isArray(shape) ? drawOutline(grid, shape) : drawSurface(grid, shape);
  return encode({ ...picture, channels: 3 });
}
