import { Cell } from '../grid/model.ts';
import type { DesignSpace } from '../grid/model.ts';
import { fieldsOf } from '../rules/names.ts';
import { layBridges } from './bridges.ts';
import { Layout } from './layout.ts';
import { formatList, refuse } from './messages.ts';
import type { Terms } from './messages.ts';
import type { RegionReader } from './regions.ts';
import { layRules } from './rules-layout.ts';
import { readRules } from './rules.ts';
import type { DesignSpaceFields, LayoutFields } from './schema.ts';
import type { Warn } from './shapes.ts';
import { filterRadiusOf, solidLimitOf } from './sizes.ts';
import { ThinFeatures } from './thin.ts';
import { lengthUnitOf } from './units.ts';

/** Lays out the regions that every physics has. */
export async function startLayout(
  problem: LayoutFields,
  regions: RegionReader,
  warn: Warn,
): Promise<Layout> {
  const domain = await regions.shapesOf(problem.domain, 'domain');
  const keepVoid = await regions.shapesOf(problem.keepVoid ?? [], 'keepVoid');
  const keepSolid = await regions.shapesOf(problem.keepSolid ?? [], 'keepSolid');
  const layout = new Layout(domain, problem.resolution, warn);
  layout.thin = new ThinFeatures({ domain, keepVoid, keepSolid }, layout, lengthUnitOf(problem));
  if (keepVoid.length > 0) layout.cutOut(keepVoid, 'keepVoid');
  if (keepSolid.length > 0) layout.keep(layout.select(keepSolid, 'keepSolid').cells);
  return layout;
}

/** Completes a layout on which the physics has laid its own regions. */
export function finishLayout(
  problem: DesignSpaceFields,
  layout: Layout,
  terms: Terms,
): DesignSpace {
  const { volumeFraction = 1, volumePrice, epsilon, thickness } = problem;
  const { grid, cells, fixed, supports, seats } = layout;
  if (thickness && grid.cells.length === 3)
    refuse('thickness', 'is for 2D parts, and this one is 3D');
  layBridges(layout);
  const rules = readRules(problem, layout);
  if (rules) layRules(layout, rules);
  const keepers = terms.keepers + (rules ? `, under ${formatList(fieldsOf(rules), 'and')},` : '');
  let domainCells = 0;
  let keptCells = 0;
  for (let cell = 0; cell < cells.length; cell++) {
    if (cells[cell] !== Cell.outside) domainCells++;
    if (cells[cell] === Cell.kept) keptCells++;
  }
  return {
    grid,
    cells,
    fixed,
    supports,
    seats,
    solidLimit: solidLimitOf(layout, volumeFraction, domainCells, keptCells, keepers),
    volumePrice,
    ...(thickness && { thickness }),
    epsilon,
    filterRadius: filterRadiusOf(problem.filterRadius, layout, domainCells),
    ...(rules && { rules }),
  };
}
