import { cellsIn } from '../grid/grid.ts';
import type { Layout } from './layout.ts';
import { formatCount, formatNumber, refuse } from './messages.ts';

/** The default filter radius is the larger of a count of cells and a share of the part's size. */
const DEFAULT_RADIUS = { cells: 2.5, share: 0.025 };

/** In cells. The search widens a narrower filter to about this. */
const WORKING_RADIUS = 1.5;

/** The most solid cells that a design may have. `keepers` are the fields that keep some. */
export function solidLimitOf(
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

export function filterRadiusOf(
  given: number | undefined,
  layout: Layout,
  domainCells: number,
): number {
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
