import type { Grid } from '../grid/grid.ts';
import { refuse } from '../problem/messages.ts';
import type { ReadFile } from '../problem/regions.ts';
import type { Region } from '../problem/schema.ts';
import type { Units } from '../problem/schema/material.ts';
import type { Boundary } from './boundary.ts';
import { placed } from './draft.ts';
import { MemberReader } from './members.ts';

export interface RegionOptions {
  /** The problem's. It sets the dimension, and the scale of the tolerances. */
  readonly grid: Grid;
  /** What messages call the region. */
  readonly path: string;
  readonly readFile?: ReadFile;
  /** The problem's unit of length, if it states one. */
  readonly unit?: Units['length'];
}

/** The closed, welded and outward boundary of a region, such as a mesh file. It is not remeshed. */
export async function boundaryOfRegion(region: Region, options: RegionOptions): Promise<Boundary> {
  const { grid, path, readFile, unit } = options;
  const domain = await new MemberReader(grid, readFile, unit).membersOf({ [path]: region });
  if (domain.length === 0) refuse(path, 'has no volume');
  const { loadCutter } = await import('./booleans/cutter.ts');
  const { whole } = await loadCutter(grid, { domain, voids: [], kept: [] }, (member) =>
    refuse(member.path, 'is not a closed surface, so it bounds no solid; repair it in CAD'),
  );
  return placed(whole, grid);
}
