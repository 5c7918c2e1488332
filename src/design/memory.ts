import { cellShape, countOf, dimensionOf } from '../grid/grid.ts';
import { Cell, type Model } from '../grid/model.ts';

/** An estimate of the device memory that an optimization takes at its peak, in bytes. */
export function estimateMemory({ grid, cells, solidLimit, loadCases }: Model): number {
  const [vector, corners] = dimensionOf(grid) === 3 ? [16, 8] : [8, 4];
  const domainCells = cells.reduce((sum, cell) => sum + Number(cell !== Cell.outside), 0);
  const dense = 52 + (vector + 4) * loadCases.length;
  const packed = 1.4 * (vector * (corners + 6 + loadCases.length) + 32);
  // The filter's reach keeps about twice the material in the solves.
  return Math.ceil(
    dense * countOf(cellShape(grid)) + packed * Math.min(2.5 * solidLimit, domainCells),
  );
}
