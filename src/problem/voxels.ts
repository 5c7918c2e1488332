import { HewnError } from '../errors.ts';
import type { Grid } from '../grid/grid.ts';
import { Cell } from '../grid/model.ts';
import { Layout } from './layout.ts';
import { RegionReader, type ReadFile } from './regions.ts';
import { parseDraft, type Place, type Problem } from './schema.ts';
import type { Reach } from './selection.ts';
import { lengthUnitOf } from './units.ts';

/** The cells that the regions of a problem catch. */
export interface Voxels {
  readonly grid: Grid;
  /** 1 for each cell of the domain, without those of `keepVoid`. */
  readonly domain: Uint8Array;
  readonly regions: readonly {
    /** Its field, such as `loads[0].region`. */
    readonly path: string;
    /** Indices into the grid. None if the region has a `fault`. */
    readonly cells: Uint32Array;
    readonly fault?: HewnError;
  }[];
}

type Entry = [path: string, region: Place, reach: Reach];

function actsOnFaces({ pressure, bearing, fix }: Record<string, unknown>): boolean {
  const isSeated =
    Array.isArray(fix) && fix.some((name) => /^(radial|axial|tangential)$/.test(String(name)));
  return pressure !== undefined || bearing !== undefined || isSeated;
}

function regionsOf(problem: Problem): Entry[] {
  const listed = (key: string, items: readonly { region?: Place }[], reach: Reach): Entry[] =>
    items.flatMap((item, i): Entry[] =>
      item.region
        ? [[`${key}[${i}].region`, item.region, actsOnFaces(item) ? 'faces' : reach]]
        : [],
    );
  const entries: Entry[] = (['keepVoid', 'keepSolid'] as const).flatMap((key): Entry[] =>
    JSON.stringify(problem[key] ?? []).includes('{') ? [[key, problem[key] ?? [], 'inside']] : [],
  );
  if ('supports' in problem) entries.push(...listed('supports', problem.supports, 'touching'));
  if ('sinks' in problem) entries.push(...listed('sinks', problem.sinks ?? [], 'touching'));
  if ('convection' in problem)
    entries.push(...listed('convection', problem.convection ?? [], 'faces'));
  if ('loads' in problem) entries.push(...listed('loads', problem.loads ?? [], 'either'));
  if (problem.physics === 'elasticity') {
    entries.push(...listed('masses', problem.masses ?? [], 'either'));
    entries.push(...listed('limits.displacement', problem.limits?.displacement ?? [], 'either'));
  }
  if ('sources' in problem) entries.push(...listed('sources', problem.sources ?? [], 'either'));
  if ('input' in problem) entries.push(['input.region', problem.input.region, 'either']);
  if ('output' in problem) entries.push(['output.region', problem.output.region, 'either']);
  return entries;
}

/**
 * Lays each region on the grid by itself, so that a problem can be shown while it is being set up.
 * It rejects only a problem of the wrong form, or whose domain is at fault.
 */
export async function voxelize(
  problem: Problem,
  { readFile }: { readonly readFile?: ReadFile } = {},
): Promise<Voxels> {
  parseDraft(problem);
  const ignore = (): void => undefined;
  const reader = new RegionReader(readFile, ignore, lengthUnitOf(problem));
  const layout = new Layout(
    await reader.shapesOf(problem.domain, 'domain'),
    problem.resolution,
    ignore,
  );
  const regions: Voxels['regions'][number][] = [];
  for (const [path, region, reach] of regionsOf(problem)) {
    try {
      const shapes = await reader.shapesOf(region, path);
      const { cells } = layout.select(shapes, path, reach);
      if (path === 'keepVoid') layout.cutOut(shapes, path);
      regions.push({ path, cells });
    } catch (fault) {
      if (!(fault instanceof HewnError)) throw fault;
      regions.push({ path, cells: new Uint32Array(), fault });
    }
  }
  const domain = layout.cells.map((cell) => Number(cell !== Cell.outside));
  return { grid: layout.grid, domain, regions };
}
