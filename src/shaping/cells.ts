import { Arena } from '../backend/arena.ts';
import type { Backend } from '../backend/backend.ts';
import { analyseDesign } from '../design/analyse.ts';
import { finishDesign } from '../design/finish.ts';
import { countSolid } from '../design/volume.ts';
import type { LevelSet } from '../geometry/level-set.ts';
import { resample } from '../geometry/resample.ts';
import { cellShape, indexOf, type Grid } from '../grid/grid.ts';
import { Cell, type ElasticityModel } from '../grid/model.ts';
import { elasticity } from '../physics/elasticity.ts';
import { findingsOf } from '../physics/findings.ts';
import type { Evaluation, Findings, Snapshot } from '../record.ts';
import { finestRuledLevel } from '../rules/levels.ts';

/** In cells: how far outside a member a cell's centre may be, and the cell still help to keep it whole. */
const NEAR = 0.7;

/** φ at the centres of a grid's cells, in those cells. */
function depthsOn(levelSet: LevelSet, { origin, cellSize, cells }: Grid): Float32Array {
  return resample(levelSet, {
    origin: origin.map((low) => low + cellSize / 2),
    cellSize,
    cells: cells.map((count) => count - 1),
  }).values;
}

/** The 0/1 design that is nearest to a shape, in one piece and of its share of the domain. */
export function cellsOf(
  model: ElasticityModel,
  levelSet: LevelSet,
  volumeFraction: number,
): Uint8Array {
  const depths = depthsOn(levelSet, model.grid);
  // φ is a distance only near the boundary, and on a fine grid that band is narrow.
  const near = Math.min(NEAR, (2.9 * levelSet.grid.cellSize) / model.grid.cellSize);
  const design = model.cells.map((role, cell) =>
    Number(role === Cell.kept || (role === Cell.free && depths[cell] > -near)),
  );
  const [domainCells, keptCells] = [Cell.free, Cell.kept].map((least) =>
    model.cells.reduce((count, role) => count + Number(role >= least), 0),
  );
  const wanted = Math.min(
    Math.max(Math.round(volumeFraction * domainCells), keptCells, 1),
    model.solidLimit,
  );
  finishDesign(
    finestRuledLevel(model),
    model,
    elasticity(model),
    design,
    depths.map((depth) => -depth),
    wanted,
  );
  return design;
}

/** The figures of those cells. They stand in for the shape's only roughly, where members are thin. */
export async function analyseCells(
  backend: Backend,
  model: ElasticityModel,
  design: Uint8Array,
): Promise<Findings & Pick<Evaluation, 'objective' | 'volumeFraction' | 'fields'>> {
  const arena = new Arena(backend);
  const { objective, fields } = await analyseDesign(
    arena,
    model,
    elasticity(model),
    design,
  ).finally(() => arena.release());
  const domainCells = model.cells.reduce((count, role) => count + Number(role !== Cell.outside), 0);
  return {
    objective,
    volumeFraction: countSolid(design) / domainCells,
    fields,
    ...findingsOf(model, design, fields),
  };
}

/** A shape as a design on the problem's grid, halved as often as φ's is. */
export function snapshotOf(
  { grid: own, cells }: ElasticityModel,
  levelSet: LevelSet,
  before: LevelSet = levelSet,
): Snapshot {
  const parts = Math.round(own.cellSize / levelSet.grid.cellSize);
  const grid = {
    origin: own.origin,
    cellSize: own.cellSize / parts,
    cells: own.cells.map((count) => count * parts),
  };
  const [depths, earlier] = [levelSet, before].map((each) => depthsOn(each, grid));
  const [[nx, ny, nz], coarse] = [cellShape(grid), cellShape(own)];
  const [density, design, flipped] = [
    new Float32Array(depths.length),
    new Uint8Array(depths.length),
    new Uint8Array(depths.length),
  ];
  for (let z = 0, cell = 0; z < nz; z++) {
    for (let y = 0; y < ny; y++) {
      for (let x = 0; x < nx; x++, cell++) {
        if (
          cells[
            indexOf(coarse, Math.floor(x / parts), Math.floor(y / parts), Math.floor(z / parts))
          ] === Cell.outside
        )
          continue;
        density[cell] = Math.min(Math.max(depths[cell] + 0.5, 0), 1);
        design[cell] = +(depths[cell] > 0);
        flipped[cell] = +(depths[cell] > 0 !== earlier[cell] > 0);
      }
    }
  }
  return { grid, design, density, gradient: new Float32Array(depths.length), flipped };
}
