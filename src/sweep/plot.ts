import { linearAxis, paddedRange } from '../export/axis.ts';
import { CENTRED, chartPage, footing, INK, panel, text } from '../export/chart.ts';
import { shortened } from '../text.ts';
import type { Outcome, Row } from './points.ts';

const [WIDTH, HEIGHT] = [860, 560];
const BOX = { left: 104, right: 820, top: 92, bottom: 490 };
const [LINE, BROKEN] = ['#0072b2', '#d55e00'];
const LONGEST_LABEL = 32;

type Done = Row & { readonly outcome: Outcome };

interface Quantity {
  readonly title: string;
  readonly of: (row: Done) => number;
}

/** What the sweep trades: the objective against mass or, under limits, mass against the value. */
function quantitiesOf(key: string, rows: readonly Done[]): [x: Quantity, y: Quantity] {
  const unit = rows[0].outcome.weighed?.unit;
  const isWeighed = rows.every(({ outcome: { weighed } }) => weighed && weighed.unit === unit);
  const mass: Quantity = isWeighed
    ? { title: unit ? `mass, ${unit}` : 'mass', of: ({ outcome }) => outcome.weighed?.mass ?? 0 }
    : { title: 'mass, at unit density', of: ({ outcome }) => outcome.mass };
  return rows.every(({ value, outcome }) => outcome.hasLimits && typeof value === 'number')
    ? [{ title: key, of: ({ value }) => Number(value) }, mass]
    : [mass, { title: 'objective', of: ({ outcome }) => outcome.objective }];
}

function mark({ label, outcome }: Done, x: number, y: number): string[] {
  const isBroken = outcome.limits?.met === false;
  const remark = isBroken ? ' (limits not met)' : outcome.verified ? '' : ' (on cells)';
  const words = shortened(label, LONGEST_LABEL) + remark;
  const paint = isBroken ? `fill="#fff" stroke="${BROKEN}" stroke-width="2"` : `fill="${LINE}"`;
  const [offset, anchor] = x < (BOX.left + 2 * BOX.right) / 3 ? [7, 'start'] : [-7, 'end'];
  return [
    `<circle cx="${x}" cy="${y}" r="5" ${paint}/>`,
    text(x + offset, y - 10, words, `text-anchor="${anchor}" fill="${isBroken ? BROKEN : INK}"`),
  ];
}

export const isPlottable = (row: Row): row is Done => Number.isFinite(row.outcome?.objective);

/** For at least one point that is plottable. The line joins those that break no limit. */
export function toSweepPlot(title: string, key: string, rows: readonly Row[]): string {
  const done = rows.filter(isPlottable);
  const [across, up] = quantitiesOf(key, done);
  const xAxis = linearAxis(paddedRange(done.map(across.of)), [BOX.left, BOX.right]);
  const yAxis = linearAxis(paddedRange(done.map(up.of)), [BOX.bottom, BOX.top]);
  const marks = done
    .map((row) => ({ row, x: xAxis.place(across.of(row)), y: yAxis.place(up.of(row)) }))
    .sort((a, b) => a.x - b.x);
  const line = marks
    .filter(({ row }) => row.outcome.limits?.met !== false)
    .map(({ x, y }) => `${x},${y}`);
  const middle = (BOX.top + BOX.bottom) / 2;
  const caption = `Each point is marked with its ${key}`;
  return chartPage({ width: WIDTH, height: HEIGHT, left: BOX.left, title, caption }, [
    ...panel(BOX, xAxis.ticks, yAxis.ticks),
    ...footing(BOX, xAxis, across.title),
    text(28, middle, up.title, `${CENTRED} transform="rotate(-90 28 ${middle})"`),
    `<polyline points="${line.join(' ')}" fill="none" stroke="${LINE}" stroke-width="2"/>`,
    ...marks.flatMap(({ row, x, y }) => mark(row, x, y)),
  ]);
}
