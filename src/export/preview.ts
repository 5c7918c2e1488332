import { encode } from 'fast-png';
import type { Grid } from '../grid/grid.ts';
import { drawOutline } from './picture/outline-picture.ts';
import { drawSurface } from './picture/surface-picture.ts';
import { smoothBoundary } from './shape.ts';

/** A picture of the smooth shape. Pass the `shape` if that is already at hand. */
export function toPreviewPng(
  grid: Grid,
  design: Uint8Array,
  shape = smoothBoundary(grid, design),
): Uint8Array {
  const picture = Array.isArray(shape) ? drawOutline(grid, shape) : drawSurface(grid, shape);
  return encode({ ...picture, channels: 3 });
}
