import type { Model } from '../grid/model.ts';
import { startLayout } from './design-space.ts';
import { elasticityModel } from './elasticity.ts';
import type { RegionReport } from './layout.ts';
import { RegionReader } from './regions.ts';
import type { ReadFile } from './regions.ts';
import { parseProblem } from './schema.ts';
import type { Warn } from './shapes.ts';

export type { ReadFile, RegionReport };

export interface LoadedModel {
  readonly model: Model;
  readonly regions: RegionReport[];
  readonly warnings: string[];
}

/** Validates and voxelizes a problem. Every fault that shows without a solve is refused here. */
export async function loadModel(problem: unknown, readFile?: ReadFile): Promise<LoadedModel> {
  const parsed = parseProblem(problem);
  const warnings: string[] = [];
  const warn: Warn = (where, cause) => warnings.push(`${where}: ${cause}`);
  const regions = new RegionReader(readFile, warn);
  const layout = await startLayout(parsed, regions, warn);
  const model = await elasticityModel(parsed, layout, regions);
  return { model, regions: layout.reports, warnings };
}
