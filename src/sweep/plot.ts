import { linearAxis, paddedRange } from '../export/axis.ts';
import { text } from '../export/plot.ts';
import type { Row } from './points.ts';

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [860, 560, 104, 820, 92, 490];
const [PAPER, GRID, FAINT, INK, LINE] = ['#fafaf8', '#e1e4e8', '#5d6670', '#34506e', '#0072b2'];
const CENTRED = 'text-anchor="middle"';

/** The objective over the mass, for at least one finished point. Each is marked with its value. */
export function toSweepPlot(title: string, key: string, rows: readonly Row[]): string {
  const done = rows.flatMap(({ label, outcome }) => (outcome ? [{ label, ...outcome }] : []));
  const x = linearAxis(paddedRange(done.map(({ mass }) => mass)), [LEFT, RIGHT]);
  const y = linearAxis(paddedRange(done.map(({ objective }) => objective)), [BOTTOM, TOP]);
  const marks = done
    .map(({ label, mass, objective }) => ({ label, cx: x.place(mass), cy: y.place(objective) }))
    .sort((a, b) => a.cx - b.cx);
  const gridLines = [
    ...x.ticks.map(({ at }) => `M${at},${TOP}V${BOTTOM}`),
    ...y.ticks.map(({ at }) => `M${LEFT},${at}H${RIGHT}`),
  ];
  const middle = (TOP + BOTTOM) / 2;
  const style = `font-family="system-ui, sans-serif" font-size="14" fill="${FAINT}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" ${style}>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="${PAPER}"/>`,
    text(LEFT, 42, title, `font-size="22" font-weight="600" fill="${INK}"`),
    text(LEFT, 66, `Each point is marked with its ${key}`),
    `<path d="M${LEFT},${TOP}H${RIGHT}V${BOTTOM}H${LEFT}Z" fill="#fff" stroke="${GRID}"/>`,
    `<path d="${gridLines.join('')}" stroke="${GRID}"/>`,
    ...x.ticks.map(({ at, label }) => text(at, BOTTOM + 22, label, CENTRED)),
    ...y.ticks.map(({ at, label }) => text(LEFT - 10, at + 5, label, 'text-anchor="end"')),
    text((LEFT + RIGHT) / 2, BOTTOM + 48, 'mass, at unit density', CENTRED),
    text(28, middle, 'objective', `${CENTRED} transform="rotate(-90 28 ${middle})"`),
    `<path d="M${marks.map(({ cx, cy }) => `${cx},${cy}`).join(' ')}" fill="none" stroke="${LINE}" stroke-width="2"/>`,
    ...marks.flatMap(({ label, cx, cy }) => [
      `<circle cx="${cx}" cy="${cy}" r="5" fill="${LINE}"/>`,
      text(cx + 7, cy - 8, label, `fill="${INK}"`),
    ]),
    '</svg>\n',
  ].join('\n');
}
