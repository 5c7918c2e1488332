import { Cell, type ElasticityModel } from '../grid/model.ts';
import { sizeOf } from './units.ts';

/** See `Physics.selfWeightRatio`. Kept material counts as a load. */
export function selfWeightRatioOf({ grid, cells, solidLimit, loadCases }: ElasticityModel): number {
  const kept = cells.reduce((count, cell) => count + Number(cell === Cell.kept), 0);
  const ratios = loadCases.map(({ forces, bodyForce = [] }) => {
    const ofCell = Math.hypot(...bodyForce) * grid.cellSize ** grid.cells.length;
    return ((solidLimit - kept) * ofCell) / (sizeOf(forces) + kept * ofCell) || 0;
  });
  return Math.max(...ratios);
}
