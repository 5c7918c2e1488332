import type { Axis } from '../../src/export/axis.ts';
import { CENTRED, text } from '../../src/export/chart.ts';
import { figure } from './format.ts';

/** Curves on logarithmic axes. */
export interface LinePlot {
  readonly title: string;
  readonly xLabel: string;
  readonly series: readonly {
    readonly name: string;
    readonly points: readonly (readonly [x: number, y: number])[];
  }[];
}

/** A bar for each series in each group. */
export interface BarPlot {
  readonly title: string;
  readonly groups: readonly string[];
  readonly series: readonly { readonly name: string; readonly values: readonly number[] }[];
}

export type Plot = LinePlot | BarPlot;

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [720, 420, 64, 696, 100, 364];
const [GRID, FAINT, INK] = ['#e1e4e8', '#5d6670', '#1d2b3a'];
/** Told apart with the common kinds of colour blindness. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7'];
const compact = new Intl.NumberFormat('en-US', {
  notation: 'compact',
  maximumSignificantDigits: 1,
});

/** From the round number below the values to the one above. Wide ranges mark only the decades. */
function logAxis(values: readonly number[], start: number, end: number): Axis {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const factors = most / least > 300 ? [1] : [1, 2, 5];
  const first = Math.floor(Math.log10(least)) - 1;
  const round = Array.from({ length: Math.ceil(Math.log10(most)) + 2 - first }, (_, k) =>
    factors.map((factor) => factor * 10 ** (first + k)),
  ).flat();
  const marks = round.slice(
    round.findLastIndex((value) => value < least),
    round.findIndex((value) => value > most) + 1,
  );
  const span = Math.log(marks[marks.length - 1] / marks[0]);
  const place = (value: number): number =>
    Math.round(start + ((end - start) * Math.log(value / marks[0])) / span);
  return { place, ticks: marks.map((mark) => ({ at: place(mark), label: compact.format(mark) })) };
}

function lines({ series, xLabel }: LinePlot): string[] {
  const along = (axis: number): number[] => series.flatMap((s) => s.points.map((p) => p[axis]));
  const [x, y] = [logAxis(along(0), LEFT, RIGHT), logAxis(along(1), BOTTOM, TOP)];
  const grid = [
    ...x.ticks.map(({ at }) => `M${at},${TOP}V${BOTTOM}`),
    ...y.ticks.map(({ at }) => `M${LEFT},${at}H${RIGHT}`),
  ];
  const curves = series.flatMap(({ points }, index) => {
    const placed = points.map(([a, b]) => [x.place(a), y.place(b)]);
    const colour = COLOURS[index];
    return [
      `<path d="M${placed.join(' ')}" fill="none" stroke="${colour}" stroke-width="2"/>`,
      ...placed.map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="3.5" fill="${colour}"/>`),
    ];
  });
  return [
    `<path d="${grid.join('')}" stroke="${GRID}"/>`,
    ...x.ticks.map(({ at, label }) => text(at, BOTTOM + 20, label, CENTRED)),
    ...y.ticks.map(({ at, label }) => text(LEFT - 8, at + 4, label, 'text-anchor="end"')),
    text((LEFT + RIGHT) / 2, BOTTOM + 42, xLabel, CENTRED),
    ...curves,
  ];
}

function bars({ groups, series }: BarPlot): string[] {
  const most = Math.max(...series.flatMap(({ values }) => values));
  const pitch = (RIGHT - LEFT) / groups.length;
  const width = pitch / (series.length + 1);
  const drawn = series.flatMap(({ values }, index) =>
    values.flatMap((value, group) => {
      const x = Math.round(LEFT + group * pitch + (index + 0.5) * width);
      const y = Math.round(BOTTOM - ((BOTTOM - TOP - 12) * value) / most);
      return [
        `<path d="M${x},${BOTTOM}V${y}h${Math.floor(width) - 2}V${BOTTOM}" fill="${COLOURS[index]}"/>`,
        text(Math.round(x + width / 2 - 1), y - 5, figure(value, 2), CENTRED),
      ];
    }),
  );
  return [
    ...drawn,
    `<path d="M${LEFT},${BOTTOM}H${RIGHT}" stroke="${FAINT}"/>`,
    ...groups.map((name, group) => text(LEFT + (group + 0.5) * pitch, BOTTOM + 20, name, CENTRED)),
  ];
}

/** The device is named in the picture, which may be passed on without its report. */
export function toSvg(plot: Plot, device: string): string {
  const legend = plot.series.flatMap(({ name }, index) => {
    const x = LEFT + (index * (RIGHT - LEFT)) / COLOURS.length;
    const swatch = `<rect x="${x}" y="70" width="12" height="12" fill="${COLOURS[index]}"/>`;
    return [swatch, text(x + 18, 81, name)];
  });
  const size = `width="${WIDTH}" height="${HEIGHT}"`;
  const style = `font-family="system-ui, sans-serif" font-size="13" fill="${FAINT}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${WIDTH} ${HEIGHT}" ${style}>`,
    `<rect ${size} fill="#fff"/>`,
    text(LEFT, 30, plot.title, `font-size="17" font-weight="600" fill="${INK}"`),
    text(LEFT, 52, device),
    ...legend,
    ...('groups' in plot ? bars(plot) : lines(plot)),
    '</svg>\n',
  ].join('\n');
}
