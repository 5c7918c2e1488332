import {
  check,
  checkExport,
  HewnError,
  switchingProblem,
  voxelize,
  type Grid,
  type Problem,
  type Voxels,
} from '../index.ts';
import { facesOf } from '../problem/contact.ts';
import { RegionReader } from '../problem/regions.ts';
import type { Point, Shape } from '../viewer/drawings.ts';
import { blockyFacets } from './drawing/facets.ts';
import { footholdsOn, type Foothold } from './faces/footholds.ts';
import { findingOf, type Finding } from './finding.ts';
import { lengthUnitOf, readerOf, type Job } from './job.ts';

export interface CaughtCells {
  readonly path: string;
  readonly count: number;
  readonly centre: Point;
  readonly shape: Shape;
  /** For a pressure, some of the places at which it acts. */
  readonly footholds?: readonly Foothold[];
}

/** All that is known of a problem without a solve. It can run if it has no faults. */
export interface Inspection {
  readonly grid?: Grid;
  readonly domainCells?: number;
  readonly memoryBytes?: number;
  readonly regions: readonly CaughtCells[];
  readonly faults: readonly Finding[];
  readonly warnings: readonly Finding[];
}

function faultOf(error: unknown): Finding {
  if (!(error instanceof HewnError)) throw error;
  return findingOf(error.message, error.where);
}

function caught(grid: Grid, path: string, cells: Uint32Array): CaughtCells {
  const [nx, ny, nz = 1] = grid.cells;
  const mask = new Uint8Array(nx * ny * nz);
  const sum = [0, 0, 0];
  for (const cell of cells) {
    mask[cell] = 1;
    sum[0] += cell % nx;
    sum[1] += Math.floor(cell / nx) % ny;
    sum[2] += Math.floor(cell / (nx * ny));
  }
  const centre = grid.origin.map(
    (low, axis) => low + grid.cellSize * (sum[axis] / cells.length + 0.5),
  );
  return {
    path,
    count: cells.length,
    centre,
    shape: { ...blockyFacets(grid, mask), grid, blocky: true },
  };
}

async function pressedAt(
  problem: Problem,
  path: string,
  { grid, domain }: Voxels,
  readFile: ReturnType<typeof readerOf>,
): Promise<Foothold[] | undefined> {
  const loads = problem.physics === 'elasticity' ? (problem.loads ?? []) : [];
  const { region, pressure } = loads.find((_, i) => path === `loads[${i}].region`) ?? {};
  if (!region || pressure === undefined) return undefined;
  const reader = new RegionReader(readFile, () => undefined, lengthUnitOf(problem));
  const shapes = await reader.shapesOf(region, path);
  return footholdsOn(
    grid,
    shapes.flatMap((shape) => facesOf(shape, grid, domain)),
  );
}

export async function inspect({ problem, files }: Job): Promise<Inspection> {
  const readFile = readerOf(files);
  let found: Inspection = { regions: [], faults: [], warnings: [] };
  try {
    if (problem.physics === 'ode') {
      switchingProblem(problem);
      return found;
    }
    const voxels = await voxelize(problem, { readFile });
    const { grid, domain, regions } = voxels;
    const sound = regions
      .filter(({ fault }) => !fault)
      .map(async ({ path, cells }) => ({
        ...caught(grid, path, cells),
        footholds: await pressedAt(problem, path, voxels, readFile),
      }));
    found = {
      grid,
      domainCells: domain.reduce((sum, cell) => sum + cell, 0),
      regions: await Promise.all(sound),
      faults: regions.flatMap(({ fault }) => (fault ? [faultOf(fault)] : [])),
      warnings: [],
    };
    const { memoryBytes, warnings } = await check(problem, { readFile });
    await checkExport(grid);
    return { ...found, memoryBytes, warnings: warnings.map((warning) => findingOf(warning)) };
  } catch (error) {
    const fault = faultOf(error);
    return {
      ...found,
      faults: [fault, ...found.faults.filter(({ where }) => where !== fault.where)],
    };
  }
}
