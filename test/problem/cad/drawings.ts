import { readMesh } from '../../../src/index.ts';

/** Groups as `code value` pairs, parted by commas. */
const groups = (text) =>
  text
    .split(/,\s*/)
    .filter(Boolean)
    .map((pair) => `${pair.replace(' ', '\n')}\n`)
    .join('');
const section = (name, records) => `0 SECTION, 2 ${name}, ${records.join(', ')}, 0 ENDSEC, `;

export function dxf(entities, { unit = 4, blocks = [], layers = [] } = {}) {
  return groups(
    section('HEADER', ['9 $INSUNITS', `70 ${unit}`]) +
      section('TABLES', layers) +
      section('BLOCKS', blocks) +
      `${section('ENTITIES', entities)}0 EOF`,
  );
}

export const line = (x, y, u, v) => `0 LINE, 10 ${x}, 20 ${y}, 11 ${u}, 21 ${v}`;
export const circle = (x, y, r) => `0 CIRCLE, 10 ${x}, 20 ${y}, 40 ${r}`;
export const arc = (x, y, r, from, to) => `0 ARC, 10 ${x}, 20 ${y}, 40 ${r}, 50 ${from}, 51 ${to}`;
export const polyline = (...points) =>
  `0 LWPOLYLINE, 70 1, ${points.map(([x, y, bulge = 0]) => `10 ${x}, 20 ${y}, 42 ${bulge}`).join(', ')}`;
export const rectangle = (x, y, u, v) => polyline([x, y], [u, y], [u, v], [x, v]);

export const svg = (inner, size = 'width="100mm" height="50mm" viewBox="0 0 100 50"') =>
  `<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg" ${size}>\n${inner}\n</svg>\n`;

/** The area, centroid and bounds of what a drawing encloses. */
export async function measure(content, options = {}) {
  const warnings = [];
  const warn = (_, cause) => warnings.push(cause);
  const triangles = await readMesh(Buffer.from(content), 'a', 'a', {
    unit: 'mm',
    warn,
    ...options,
  });
  let area = 0;
  const moments = [0, 0];
  for (let i = 0; i < triangles.length; i += 9) {
    const [x, y, , u, v, , p, q] = triangles.subarray(i, i + 9);
    const share = ((u - x) * (q - y) - (v - y) * (p - x)) / 2;
    area += share;
    moments[0] += (share * (x + u + p)) / 3;
    moments[1] += (share * (y + v + q)) / 3;
  }
  const bounds = [Math.min, Math.max].flatMap((extreme) =>
    [0, 1].map((axis) => extreme(...triangles.filter((_, i) => i % 3 === axis))),
  );
  return { area, centre: moments.map((moment) => moment / area), bounds, warnings };
}

/** The ways in which editors and systems save one text. */
export const SAVED = {
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  'spaces at line ends': (text) => text.replaceAll('\n', ' \t\n'),
  'blank lines around it': (text) => `\n\n${text}\n\n`,
  'no last line end': (text) => text.trimEnd(),
  'Ctrl-Z': (text) => `${text}\x1a`,
};
