import type { Grid } from '../grid/grid.ts';
import { readNpy } from '../grid/npy.ts';
import { inCells } from './block.ts';
import { refuseForeign } from './foreign.ts';
import { LIMITS } from './limits.ts';
import { refuse } from './messages.ts';

export type PointFunction = (point: readonly number[]) => number;

function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** Goes on beyond the grid's box with the nearest value within it: coarse levels overhang. */
export function clampedTo(grid: Grid, valueAt: PointFunction): PointFunction {
  const { origin, cellSize, cells } = grid;
  const nearest = [...origin];
  return (point) => {
    for (let k = 0; k < cells.length; k++) {
      nearest[k] = clamp(point[k], origin[k], origin[k] + cellSize * cells[k]);
    }
    return valueAt(nearest);
  };
}

/**
 * Interpolates a .npy array multilinearly. If it has the grid's cell shape its values are at the
 * cell centres, and otherwise at equally spaced points from one side of the grid's box to the other.
 */
export function readSampledField(bytes: Uint8Array, where: string, grid: Grid): PointFunction {
  refuseForeign(bytes, where, 'save the array with numpy.save');
  const { shape, values } = readNpy(bytes, `${where}: the file`, LIMITS.fieldValues);
  if (shape.length !== grid.cells.length || values.length === 0) {
    const axes = ['nz', 'ny', 'nx'].slice(-grid.cells.length).join(', ');
    refuse(where, `has shape (${shape.join(', ')}), but needs (${axes}), each at least 1`);
  }
  const counts = shape.toReversed();
  const strides = [1, counts[0], counts[0] * counts[1]];
  const flaw = values.findIndex((value) => !Number.isFinite(value));
  if (flaw >= 0) {
    const place = counts.map((count, axis) => Math.floor(flaw / strides[axis]) % count).reverse();
    refuse(where, `holds ${values[flaw]} at [${place.join(', ')}], but must be finite`);
  }

  const isCentred = counts.every((count, axis) => count === grid.cells[axis]);
  const interpolate = (point: readonly number[], axis: number, offset: number): number => {
    if (axis < 0) return values[offset];
    const last = counts[axis] - 1;
    const position = inCells(grid, axis, point[axis]);
    const index = clamp(isCentred ? position - 0.5 : (position * last) / grid.cells[axis], 0, last);
    const below = Math.floor(index);
    const low = interpolate(point, axis - 1, offset + below * strides[axis]);
    if (index === below) return low;
    const high = interpolate(point, axis - 1, offset + (below + 1) * strides[axis]);
    return low + (index - below) * (high - low);
  };
  return (point) => interpolate(point, counts.length - 1, 0);
}
