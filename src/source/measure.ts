import { cellShape, positionOf } from '../grid/grid.ts';
import type { Level } from '../grid/levels.ts';
import type { SourceControlModel } from '../grid/model.ts';

/** μ in whole numbers, so that the selection's sums are exact. */
export interface Measure {
  /** Of each finest cell, and 0 where it cannot change. */
  readonly weights: Uint32Array;
  /** One of those in the user's units. */
  readonly unit: number;
  /** μ(Ω), and the heaviest cell's measure, in the user's units. */
  readonly total: number;
  readonly heaviest: number;
}

const MOST_GRADES = 4096;

export function measureOf({ weight }: SourceControlModel, { grid, free }: Level): Measure {
  const shape = cellShape(grid);
  const densities = new Float64Array(free).map((open, cell) => {
    if (!open || !weight) return open;
    const position = positionOf(shape, cell);
    return weight(grid.origin.map((low, axis) => low + grid.cellSize * (position[axis] + 0.5)));
  });
  const heaviest = densities.reduce((most, density) => Math.max(most, density), 0) || 1;
  const grades = weight ? Math.min(Math.floor(2 ** 31 / free.length) - 1, MOST_GRADES) : 1;
  const weights = free.map((open, cell) =>
    open ? Math.max(Math.round((grades * densities[cell]) / heaviest), 1) : 0,
  );
  const unit = (heaviest * grid.cellSize ** grid.cells.length) / grades;
  const total = unit * weights.reduce((sum, cell) => sum + cell, 0);
  return { weights, unit, total, heaviest: unit * grades };
}
