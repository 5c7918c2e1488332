import type { Grid } from '../grid/grid.ts';
import { enclose, extentOf } from './block.ts';
import type { Bounds } from './block.ts';
import { formatNumber, formatPoint } from './messages.ts';
import type { Shape } from './shapes.ts';

const UNIT_SLIPS = [
  { factor: 25.4, remedy: 'multiplied by 25.4', units: 'inches and the domain in millimetres' },
  { factor: 1 / 25.4, remedy: 'divided by 25.4', units: 'millimetres and the domain in inches' },
  { factor: 1000, remedy: 'multiplied by 1000', units: 'metres and the domain in millimetres' },
  { factor: 1 / 1000, remedy: 'divided by 1000', units: 'millimetres and the domain in metres' },
];

function reachOf({ min, max }: Bounds): number {
  return Math.max(...[...min, ...max].map(Math.abs));
}

function overlap(a: Bounds, b: Bounds, slack: number): boolean {
  return a.min.every((low, k) => low <= b.max[k] + slack && a.max[k] >= b.min[k] - slack);
}

function unitHint(region: Bounds, domain: Bounds, slack: number): string {
  const slip = UNIT_SLIPS.find(({ factor }) => {
    const scale = (point: readonly number[]): number[] => point.map((c) => c * factor);
    const scaled = { min: scale(region.min), max: scale(region.max) };
    // Anything shrunk far enough lands on a domain at the origin, so the sizes must be alike too.
    const ratio = reachOf(scaled) / reachOf(domain);
    return ratio > 0.2 && ratio < 2 && overlap(scaled, domain, slack);
  });
  return slip ? `. It would fit if ${slip.remedy}: is it in ${slip.units}?` : '';
}

function span({ min, max }: Bounds): string {
  return `${formatPoint(min)} to ${formatPoint(max)}`;
}

/** Says why the shapes select no cell of a domain with these bounds. */
export function explainMiss(
  shapes: readonly Shape[],
  domain: Bounds,
  grid: Grid,
  wantsFaces: boolean,
): string {
  if (shapes.length === 0) return 'selects nothing, as it is an empty array';
  const bounds = enclose(shapes);
  const thinnest = Math.min(...extentOf(shapes[0]).filter((extent) => extent > 0));
  const cell = formatNumber(grid.cellSize);
  let cause = `it holds the centre of no domain cell (cells are ${cell} wide)`;
  if (!overlap(bounds, domain, grid.cellSize / 2)) {
    cause = `it spans ${span(bounds)}, and the domain ${span(domain)}`;
  } else if (wantsFaces || shapes[0].surfaceOf) {
    cause = `no face of the domain's boundary is within half a cell of it (cells are ${cell} wide)`;
  } else if (thinnest < grid.cellSize) {
    const resolution = Math.ceil(Math.max(...extentOf(domain)) / thinnest);
    cause = `it is thinner than a cell (${cell}), and needs a resolution of ${resolution}`;
  }
  return `selects nothing: ${cause}${unitHint(bounds, domain, grid.cellSize)}`;
}
