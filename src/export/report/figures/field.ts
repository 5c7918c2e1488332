import { interpolateRdYlBu } from 'd3-scale-chromatic';
import { cellShape, indexOf, nodeShape, type Field } from '../../../grid/grid.ts';
import type { Colour } from '../../picture/picture.ts';
import { html, type Content, type Markup } from '../html.ts';
import { cornersOf, inCoordinates, sizeAt } from '../peaks.ts';
import type { Reading } from '../responses.ts';
import { figure, measure, place, titled } from '../words.ts';
import { css, paint, plate, rounded, swatch } from './plate.ts';
import type { Sight } from './sight.ts';
import { vertexSampler } from './surface-sight.ts';

const BANDS = 12;
/** Light enough for shading to show, and told apart with the common kinds of colour blindness. */
export const RAMP = Array.from({ length: BANDS }, (_, band): Colour => {
  const [red, green, blue] = interpolateRdYlBu(0.92 - (0.9 * band) / (BANDS - 1))
    .split(/\D+/)
    .slice(1);
  return [Number(red), Number(green), Number(blue)];
});
const LEFT_OUT: Colour = [190, 60, 200];

/** A cell's own value, or that between its corners. */
function sampler({ grid, cells, points }: Sight, field: Field): (pixel: number) => number {
  if (field.location === 'cell') return (pixel) => field.values[cells[pixel]];
  const [[nx, ny], nodes, corners] = [cellShape(grid), nodeShape(grid), cornersOf(grid)];
  const share = (offset: number): number => Math.max(0, Math.min(1, offset));
  return (pixel) => {
    const row = Math.floor(cells[pixel] / nx);
    const [x, y, z] = [cells[pixel] % nx, row % ny, Math.floor(row / ny)];
    const u = share(points[3 * pixel] - x);
    const v = share(points[3 * pixel + 1] - y);
    const w = share(points[3 * pixel + 2] - z);
    const first = indexOf(nodes, x, y, z);
    let sum = 0;
    for (let bits = 0; bits < corners.length; bits++) {
      const weight = (bits & 1 ? u : 1 - u) * (bits & 2 ? v : 1 - v) * (bits & 4 ? w : 1 - w);
      sum += weight * sizeAt(field, first + corners[bits]);
    }
    return sum;
  };
}

function colourBar(low: number, high: number): Markup {
  const bands = RAMP.map((colour) => html`<i style="background:${css(colour)}"></i>`);
  const ticks = [figure(low, 3), figure((low + high) / 2, 3), figure(high)].map(
    (tick) => html`<span>${tick}</span>`,
  );
  return html`<span class="bar">${bands}</span><span class="ticks">${ticks}</span>`;
}

interface Legend {
  readonly title: string;
  readonly unit?: string;
  /** The ends of the colour bar, if they are not the reading's own. */
  readonly range?: readonly [low: number, high: number];
  /** In place of the ring and the words on the peak. */
  readonly remark?: string;
}

/** A field in bands of colour, with a ring round its peak. */
export function fieldFigure(
  sight: Sight,
  reading: Reading,
  { title, unit, range, remark }: Legend,
): Content {
  const { field, surface, peak, tolerance = Infinity } = reading;
  if (!field) return undefined;
  const [low, high] = range ?? [reading.low, peak.value];
  const valueAt = surface ? vertexSampler(sight, surface, field) : sampler(sight, field);
  let leftOutPixels = 0;
  const image = paint(sight, [...RAMP, LEFT_OUT], (pixel) => {
    if (sight.cells[pixel] < 0) return -1;
    const share = (valueAt(pixel) - low) / (high - low) || 0;
    if (share <= 1 + tolerance) {
      return Math.max(0, Math.min(BANDS - 1, Math.floor(BANDS * share)));
    }
    leftOutPixels++;
    return BANDS;
  });
  const { x, y, isHidden } = sight.project(peak.at);
  const ring = ['halo', isHidden ? 'ring hidden' : 'ring'].map(
    (kind) => html`<circle class="${kind}" cx="${rounded(x)}" cy="${rounded(y)}" r="22" />`,
  );
  const where = `${place(inCoordinates(sight.grid, peak.at))}${isHidden ? ', out of sight' : ''}`;
  return plate(
    sight,
    titled(title, unit),
    [image, !remark && ring],
    [
      colourBar(low, high),
      remark ?? `Ringed: the peak, ${measure(peak.value, unit)} at ${where}. `,
      leftOutPixels > 0 && swatch(LEFT_OUT, 'higher, but left out of the peak'),
    ],
  );
}
