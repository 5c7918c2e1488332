import type { Model } from '../grid/model.ts';
import { startLayout } from './design-space.ts';
import { elasticityModel } from './elasticity.ts';
import { heatModel } from './heat.ts';
import type { Layout, RegionReport } from './layout.ts';
import { mechanismModel } from './mechanism.ts';
import { RegionReader } from './regions.ts';
import type { ReadFile } from './regions.ts';
import { parseProblem } from './schema.ts';
import type { ParsedProblem } from './schema.ts';
import type { Warn } from './shapes.ts';
import { lengthUnitOf } from './units.ts';

export type { ReadFile, RegionReport };

export interface LoadedModel {
  readonly model: Model;
  readonly regions: RegionReport[];
  readonly warnings: string[];
  /** What the model was made from. The reader holds its meshes. */
  readonly parsed: ParsedProblem;
  readonly reader: RegionReader;
}

async function modelOf(
  problem: ParsedProblem,
  layout: Layout,
  regions: RegionReader,
): Promise<Model> {
  switch (problem.physics) {
    case 'elasticity':
      return elasticityModel(problem, layout, regions);
    case 'heat':
      return heatModel(problem, layout, regions);
    case 'mechanism':
      return mechanismModel(problem, layout, regions);
    case 'source-control':
      // Its reader of arrays stays out of the core bundle.
      return (await import('./source-control.ts')).sourceControlModel(problem, layout, regions);
  }
}

/** Validates and voxelizes a problem. Every fault that shows without a solve is refused here. */
export async function loadModel(problem: unknown, readFile?: ReadFile): Promise<LoadedModel> {
  const parsed = parseProblem(problem);
  // A mesh that touches from outside is voxelized several times, and warns each time.
  const warnings = new Set<string>();
  const warn: Warn = (where, cause) => warnings.add(`${where}: ${cause}`);
  const regions = new RegionReader(readFile, warn, lengthUnitOf(parsed));
  const layout = await startLayout(parsed, regions, warn);
  const model = await modelOf(parsed, layout, regions);
  return { model, regions: layout.reports, warnings: [...warnings], parsed, reader: regions };
}
