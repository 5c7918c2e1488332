import { shortened } from '../text.ts';
import type { Axis } from './axis.ts';
import { escapeXml } from './xml.ts';

export const INK = '#34506e';
const [PAPER, GRID, FAINT] = ['#fafaf8', '#e1e4e8', '#5d6670'];
export const CENTRED = 'text-anchor="middle"';

/** A generous width of one character, as a share of the font's size. */
const CHARACTER = 0.6;
const [TITLE_SIZE, TEXT_SIZE] = [22, 14];

interface Box {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

interface Page {
  readonly width: number;
  readonly height: number;
  /** Where the title and the caption start. */
  readonly left: number;
  readonly title: string;
  readonly caption: string;
}

export function text(x: number, y: number, words: string, attributes = ''): string {
  return `<text x="${x}" y="${y}"${attributes && ' '}${attributes}>${escapeXml(words)}</text>`;
}

/** A panel with its grid lines, and the labels of its vertical axis. */
export function panel(box: Box, xTicks: Axis['ticks'], yTicks: Axis['ticks']): string[] {
  const { left, right, top, bottom } = box;
  const lines = [
    ...xTicks.map(({ at }) => `M${at},${top}V${bottom}`),
    ...yTicks.map(({ at }) => `M${left},${at}H${right}`),
  ];
  return [
    `<path d="M${left},${top}H${right}V${bottom}H${left}Z" fill="#fff" stroke="${GRID}"/>`,
    `<path d="${lines.join('')}" stroke="${GRID}"/>`,
    ...yTicks.map(({ at, label }) => text(left - 10, at + 5, label, 'text-anchor="end"')),
  ];
}

/** The labels and the title of the horizontal axis. */
export function footing({ left, right, bottom }: Box, { ticks }: Axis, title: string): string[] {
  return [
    ...ticks.map(({ at, label }) => text(at, bottom + 22, label, CENTRED)),
    text((left + right) / 2, bottom + 46, title, CENTRED),
  ];
}

/** An SVG file: a title and a caption, each cut to fit, above the parts of a chart. */
export function chartPage({ width, height, left, title, caption }: Page, parts: string[]): string {
  const fitted = (words: string, size: number): string =>
    shortened(words, Math.floor((width - left) / (CHARACTER * size)));
  const style = `font-family="system-ui, sans-serif" font-size="${TEXT_SIZE}" fill="${FAINT}"`;
  const bold = `font-size="${TITLE_SIZE}" font-weight="600" fill="${INK}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ${style}>`,
    `<rect width="${width}" height="${height}" fill="${PAPER}"/>`,
    text(left, 42, fitted(title, TITLE_SIZE), bold),
    text(left, 66, fitted(caption, TEXT_SIZE)),
    ...parts,
    '</svg>\n',
  ].join('\n');
}
