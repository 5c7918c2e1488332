import { dimensionOf } from '../grid/grid.ts';
import { Cell, type ElasticityModel, type Model } from '../grid/model.ts';

/** One for each load case, and one more for each limit that holds in it. */
function elasticStates({ loadCases, limits }: ElasticityModel): number {
  const gauges = (limits?.displacement ?? []).reduce((sum, { cases }) => sum + cases.length, 0);
  return loadCases.length * (limits?.stress ? 2 : 1) + gauges;
}

/** An estimate of the device memory that an optimization takes at its peak, in bytes. */
export function estimateMemory(model: Model): number {
  const { grid, cells, physics } = model;
  const domainCells = cells.reduce((sum, cell) => sum + Number(cell !== Cell.outside), 0);
  const scalar = physics === 'heat' || physics === 'source-control';
  const [vector, corners] = [scalar ? 4 : 8 * (dimensionOf(grid) - 1), 2 ** dimensionOf(grid)];
  const states =
    physics === 'elasticity'
      ? elasticStates(model)
      : { heat: 1, mechanism: 2, 'source-control': 3 }[physics];
  // The filter's reach keeps about twice the material in an elastic solve.
  const solved = scalar ? domainCells : Math.min(2 * model.solidLimit, domainCells);
  const dense = (physics === 'source-control' ? 76 : 52) + (vector + 4) * states;
  const packed = 1.4 * (vector * (corners + 6 + states) + 32);
  return Math.ceil(dense * cells.length + packed * solved);
}
