import { encode } from 'fast-png';
import { AXIS_NAMES } from '../../../problem/messages.ts';
import { toBase64 } from '../../base64.ts';
import type { Colour, Sheet } from '../../picture/picture.ts';
import { html, type Content, type Markup } from '../html.ts';
import type { Sight } from './sight.ts';

/** Twice the size at which a picture is shown. The margin has room for arrows. */
export const SHEET: Sheet = { width: 960, greatestHeight: 760, margin: 72 };

const MOST_LIGHTS = 40;
/** The share of its colour that a pixel keeps in deep shadow. */
const AMBIENT = 0.3;
const AXIS_LENGTH = 28;

export const rounded = (value: number): number => Math.round(10 * value) / 10;

export const css = (colour: Colour): string => `rgb(${colour.join(' ')})`;

/**
 * Each pixel in the colour that `toneOf` picks, or white for −1, under the sight's light. With a
 * palette, the PNG is several times smaller.
 */
export function paint(
  { width, height, lights }: Sight,
  colours: readonly Colour[],
  toneOf: (pixel: number) => number,
): Markup {
  const steps = Math.min(MOST_LIGHTS, Math.floor(255 / colours.length));
  const shades = colours.flatMap((colour) =>
    Array.from({ length: steps }, (_, step) =>
      colour.map((channel) =>
        Math.round(channel * (AMBIENT + ((1 - AMBIENT) * step) / (steps - 1))),
      ),
    ),
  );
  const data = new Uint8Array(width * height);
  for (let pixel = 0; pixel < data.length; pixel++) {
    const tone = toneOf(pixel);
    if (tone >= 0) data[pixel] = 1 + steps * tone + Math.round((steps - 1) * lights[pixel]);
  }
  const palette = [[255, 255, 255], ...shades];
  const png = encode({ width, height, data, channels: 1, palette }, { zlib: { level: 6 } });
  return html`<image
    width="${width}"
    height="${height}"
    href="data:image/png;base64,${new TextDecoder().decode(toBase64([png]))}"
  />`;
}

/** The way that a vector points in the picture, foreshortened, for a length of 1. */
export function heading(
  { project, scale }: Sight,
  vector: readonly number[],
): [x: number, y: number] {
  const [from, to] = [project(vector.map(() => 0)), project(vector)];
  const length = scale * Math.hypot(...vector);
  return [(to.x - from.x) / length, (to.y - from.y) / length];
}

function axes(sight: Sight): Markup {
  const [x, y] = [10, sight.height - 20];
  const arms = sight.grid.cells.map((_, axis, all) => {
    const [dx, dy] = heading(
      sight,
      all.map((_, k) => Number(k === axis)),
    );
    const length = AXIS_LENGTH * Math.hypot(dx, dy);
    if (length < 1) return undefined;
    const tip = (extra: number): number[] =>
      [
        x + AXIS_LENGTH * dx * (1 + extra / length),
        y + AXIS_LENGTH * dy * (1 + extra / length),
      ].map(rounded);
    const [labelX, labelY] = tip(17);
    return html`<path d="M${x},${y}L${tip(0).join()}" /><text x="${labelX}" y="${labelY}"
        >${AXIS_NAMES[axis]}</text
      >`;
  });
  return html`<g class="axes">${arms}</g>`;
}

/** A picture with its axes, and a key and a caption under it. */
export function plate(sight: Sight, title: string, layers: Content, caption: Content): Markup {
  return html`<figure>
    <svg
      class="plate"
      viewBox="0 0 ${sight.width} ${sight.height}"
      role="img"
      aria-label="${title}"
    >
      ${layers}${axes(sight)}
    </svg>
    <figcaption><b>${title}</b>${caption}</figcaption>
  </figure>`;
}

export function swatch(colour: Colour, meaning: string): Markup {
  return html`<span class="swatch"><i style="background:${css(colour)}"></i>${meaning}</span> `;
}
