import { controlAfter } from '../ode/schedule.ts';
import type { SwitchingResult } from '../ode/switching.ts';
import { formatCount, formatNumber } from '../problem/messages.ts';
import { linearAxis, paddedRange, type Axis } from './axis.ts';
import { escapeXml } from './xml.ts';

const [WIDTH, LEFT, RIGHT] = [1000, 84, 964];
const [LEGEND_TOP, LEGEND_ROW, STATES_HEIGHT, GAP, CONTROL_HEIGHT] = [98, 22, 330, 46, 84];
/** A generous width of one character of the legend. */
const CHARACTER = 8.5;
const [PAPER, GRID, FAINT, INK] = ['#fafaf8', '#e1e4e8', '#5d6670', '#34506e'];
/** Told apart with the common kinds of colour blindness. After six, lines are dashed. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];

export function text(x: number, y: number, words: string, attributes = ''): string {
  return `<text x="${x}" y="${y}"${attributes && ' '}${attributes}>${escapeXml(words)}</text>`;
}

function curve(path: string, state: number): string {
  const round = Math.floor(state / COLOURS.length);
  const dashes = round ? ` stroke-dasharray="${12 / round} 4"` : '';
  const stroke = `stroke="${COLOURS[state % COLOURS.length]}" stroke-width="2.25"${dashes}`;
  return `<path d="${path}" fill="none" ${stroke} stroke-linejoin="round"/>`;
}

function legend({ states }: SwitchingResult): { parts: string[]; bottom: number } {
  let [x, y] = [LEFT, LEGEND_TOP];
  const parts = states.flatMap(({ name }, state) => {
    const width = 52 + CHARACTER * name.length;
    if (x > LEFT && x + width > RIGHT) [x, y] = [LEFT, y + LEGEND_ROW];
    const entry = [curve(`M${x},${y - 5}h22`, state), text(x + 30, y, name)];
    x += width;
    return entry;
  });
  return { parts, bottom: y + 14 };
}

function frame(time: Axis, ticks: Axis['ticks'], top: number, bottom: number): string[] {
  const lines = [
    ...time.ticks.map(({ at }) => `M${at},${top}V${bottom}`),
    ...ticks.map(({ at }) => `M${LEFT},${at}H${RIGHT}`),
  ];
  const box = `x="${LEFT}" y="${top}" width="${RIGHT - LEFT}" height="${bottom - top}"`;
  return [
    `<rect ${box} fill="#fff" stroke="${GRID}"/>`,
    `<path d="${lines.join('')}" stroke="${GRID}"/>`,
    ...ticks.map(({ at, label }) => text(LEFT - 10, at + 5, label, 'text-anchor="end"')),
  ];
}

function statesPanel({ times, states }: SwitchingResult, time: Axis, top: number): string[] {
  const bottom = top + STATES_HEIGHT;
  const axis = linearAxis(paddedRange(states.flatMap(({ values }) => values)), [bottom, top]);
  const curves = states.map(({ values }, state) => {
    const points = values.map((value, k) => `${time.place(times[k])},${axis.place(value)}`);
    return curve(`M${points.join(' ')}`, state);
  });
  return [...frame(time, axis.ticks, top, bottom), ...curves];
}

/** Filled, with no outline: pulses thinner than a pixel then shade it by their share of it. */
function controlPanel({ record, controlName }: SwitchingResult, time: Axis, top: number): string[] {
  const bottom = top + CONTROL_HEIGHT;
  const ends = [0, ...record.switchingTimes, record.duration].map(time.place);
  const pulses = ends
    .slice(1)
    .map((end, leg) =>
      controlAfter(record, leg) ? `M${ends[leg]},${bottom}V${top}H${end}V${bottom}Z` : '',
    );
  const levels = [
    { at: bottom, label: 'off' },
    { at: top, label: 'on' },
  ];
  const centred = 'text-anchor="middle"';
  return [
    text(LEFT, top - 12, controlName),
    ...frame(time, levels, top, bottom),
    `<path d="${pulses.join('')}" fill="${INK}"/>`,
    ...time.ticks.map(({ at, label }) => text(at, bottom + 22, label, centred)),
    text((LEFT + RIGHT) / 2, bottom + 46, 'time', centred),
  ];
}

/** The states above the control, on one axis of time. */
export function toPlot(result: SwitchingResult): string {
  const { objective, switchingTimes, status, duration } = result.record;
  const time = linearAxis([0, duration], [LEFT, RIGHT]);
  const { parts, bottom: statesTop } = legend(result);
  const controlTop = statesTop + STATES_HEIGHT + GAP;
  const height = controlTop + CONTROL_HEIGHT + 68;
  const switches = `${formatCount(switchingTimes.length)} switch${switchingTimes.length === 1 ? '' : 'es'}`;
  const style = `font-family="system-ui, sans-serif" font-size="14" fill="${FAINT}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" ${style}>`,
    `<rect width="${WIDTH}" height="${height}" fill="${PAPER}"/>`,
    text(
      LEFT,
      42,
      result.name ?? 'Switching control',
      `font-size="22" font-weight="600" fill="${INK}"`,
    ),
    text(LEFT, 66, `objective ${formatNumber(objective)} · ${switches} · ${status}`),
    ...parts,
    ...statesPanel(result, time, statesTop),
    ...controlPanel(result, time, controlTop),
    '</svg>\n',
  ].join('\n');
}
