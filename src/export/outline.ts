import { cellShape, type Grid } from '../grid/grid.ts';
import { fair } from './smoothing/fair.ts';
import { buildOutlineNet } from './smoothing/outline-net.ts';
import { restoreVolume } from './smoothing/volume.ts';

export type Loop = readonly (readonly [x: number, y: number])[];

/**
 * The smooth boundary of a 2D design, in cells from the grid's origin. Loops run anticlockwise
 * round solid and clockwise round holes.
 */
export function smoothOutline(grid: Grid, design: Uint8Array): Loop[] {
  const net = buildOutlineNet(cellShape(grid), design);
  const facets = { arity: 2, corners: net.segments } as const;
  const positions = fair(net, facets);
  restoreVolume(net, facets, positions);
  let end = 0;
  return net.loopLengths.map((length) => {
    const first = end;
    end += length;
    return Array.from({ length }, (_, step) => [
      positions[3 * (first + step)],
      positions[3 * (first + step) + 1],
    ]);
  });
}
