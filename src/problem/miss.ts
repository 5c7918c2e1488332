import type { Grid } from '../grid/grid.ts';
import { enclose, type Bounds } from './block.ts';
import { formatNumber, formatPoint } from './messages.ts';
import type { Shape } from './shapes.ts';
import { overlap, slipOfHit, slipOfMiss } from './slips.ts';
import { cellFor, neededFor } from './thin.ts';

function span({ min, max }: Bounds): string {
  return `${formatPoint(min)} to ${formatPoint(max)}`;
}

function spans(region: Bounds, domain: Bounds): string {
  return `spans ${span(region)}, and the domain ${span(domain)}`;
}

function causeOf(
  shapes: readonly Shape[],
  domain: Bounds,
  grid: Grid,
  wantsFaces: boolean,
): string {
  const bounds = enclose(shapes);
  if (!overlap(bounds, domain, grid.cellSize / 2)) return `it ${spans(bounds, domain)}`;
  const cell = formatNumber(grid.cellSize);
  if (wantsFaces || shapes[0].surfaceOf) {
    return `no face of the domain's boundary is within half a cell of it (cells are ${cell} wide)`;
  }
  const needed = cellFor(shapes, grid);
  return needed < grid.cellSize
    ? `it is thinner than a cell (${cell}), and ${neededFor(needed, grid)}`
    : `it holds the centre of no domain cell (cells are ${cell} wide)`;
}

/** Says why the shapes select no cell of a domain with these bounds. */
export function explainMiss(
  shapes: readonly Shape[],
  domain: Bounds,
  grid: Grid,
  wantsFaces: boolean,
): string {
  if (shapes.length === 0) return 'selects nothing, as it is an empty array';
  const slip = slipOfMiss(enclose(shapes), domain, grid.cellSize);
  const hint = slip ? `. It would fit ${slip}` : '';
  return `selects nothing: ${causeOf(shapes, domain, grid, wantsFaces)}${hint}`;
}

/** Says why a shape seems to select other cells than were meant, if it does. */
export function explainStray(shape: Shape, domain: Bounds, grid: Grid): string | undefined {
  const slip = slipOfHit(shape, domain, grid.cellSize);
  return slip && `${spans(shape, domain)}. It would fit better ${slip}`;
}
