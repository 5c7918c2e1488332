import { cellsIn } from '../grid/grid.ts';
import { Cell } from '../grid/model.ts';
import type { DesignSpace } from '../grid/model.ts';
import { fieldsOf } from '../rules/names.ts';
import { layBridges } from './bridges.ts';
import { Layout } from './layout.ts';
import { formatCount, formatList, formatNumber, refuse } from './messages.ts';
import type { Terms } from './messages.ts';
import type { RegionReader } from './regions.ts';
import { layRules } from './rules-layout.ts';
import { readRules } from './rules.ts';
import type { DesignSpaceFields, LayoutFields } from './schema.ts';
import type { Warn } from './shapes.ts';
import { findThin } from './thin.ts';

/** The default filter radius is the larger of a count of cells and a share of the part's size. */
const DEFAULT_RADIUS = { cells: 2.5, share: 0.025 };

/** In cells. The search widens a narrower filter to about this. */
const WORKING_RADIUS = 1.5;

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
  for (const { path, cause, isLoss } of findThin({ domain, keepVoid, keepSolid }, layout.grid)) {
    if (isLoss) layout.suspect(path, cause);
    else warn(path, cause);
  }
  if (keepVoid.length > 0) layout.cutOut(keepVoid, 'keepVoid');
  if (keepSolid.length > 0) layout.keep(layout.select(keepSolid, 'keepSolid').cells);
  return layout;
}

function solidLimitOf(
  layout: Layout,
  volumeFraction: number,
  domainCells: number,
  keptCells: number,
  keepers: string,
): number {
  // 0.29 × 100 is 28.999… in floating point.
  const limit = Math.floor(volumeFraction * domainCells * (1 + 4 * Number.EPSILON));
  if (limit === 0 && keptCells === 0) {
    const cause = `is ${volumeFraction}, less than one of the domain's ${formatCount(domainCells)} cells`;
    refuse('volumeFraction', cause);
  }
  if (limit >= keptCells) return limit;
  const scale = 10 ** (2 - Math.floor(Math.log10(keptCells / domainCells)));
  const least = Math.ceil((keptCells * scale) / domainCells) / scale;
  layout.refuse(
    'volumeFraction',
    `is ${volumeFraction}, but ${keepers} keep ${formatCount(keptCells)} of ` +
      `the domain's ${formatCount(domainCells)} cells solid; it must be at least ${least}`,
  );
}

function filterRadiusOf(given: number | undefined, layout: Layout, domainCells: number): number {
  const { cells, cellSize } = layout.grid;
  if (given === undefined) {
    const partSize = domainCells ** (1 / cells.length);
    return cellSize * Math.max(DEFAULT_RADIUS.cells, DEFAULT_RADIUS.share * partSize);
  }
  const longestSide = Math.max(...cells) * cellSize;
  const radius = cellsIn(given, layout.grid);
  if (radius >= Math.max(...cells)) {
    refuse('filterRadius', `is ${given}, as large as the part (${formatNumber(longestSide)} long)`);
  }
  if (radius <= 1) {
    const cause = `is ${given}, no more than a cell (${formatNumber(cellSize)})`;
    const resolution = Math.ceil((WORKING_RADIUS * Math.max(...cells)) / radius);
    layout.warn(
      'filterRadius',
      `${cause}, so it takes effect only from a resolution of ${resolution}`,
    );
  }
  return given;
}

/** Completes a layout on which the physics has laid its own regions. */
export function finishLayout(
  problem: DesignSpaceFields,
  layout: Layout,
  terms: Terms,
): DesignSpace {
  const { volumeFraction = 1, volumePrice, epsilon } = problem;
  const { grid, cells, fixed } = layout;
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
    solidLimit: solidLimitOf(layout, volumeFraction, domainCells, keptCells, keepers),
    volumePrice,
    epsilon,
    filterRadius: filterRadiusOf(problem.filterRadius, layout, domainCells),
    ...(rules && { rules }),
  };
}
