import { controlAfter } from '../ode/schedule.ts';
import type { SwitchingResult } from '../ode/switching.ts';
import { formatNumber } from '../problem/messages.ts';
import { counted, shortened } from '../text.ts';
import { linearAxis, paddedRange, type Axis } from './axis.ts';
import { chartPage, footing, INK, panel, text } from './chart.ts';

const [WIDTH, LEFT, RIGHT] = [1000, 84, 964];
const [LEGEND_TOP, LEGEND_ROW, STATES_HEIGHT, GAP, CONTROL_HEIGHT] = [98, 22, 330, 46, 84];
/** A generous width of one character of the legend. */
const CHARACTER = 8.5;
const LONGEST_NAME = 80;
/** Told apart with the common kinds of colour blindness. After six, lines are dashed. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];

function curve(path: string, state: number): string {
  const round = Math.floor(state / COLOURS.length);
  const dashes = round ? ` stroke-dasharray="${12 / round} 4"` : '';
  const stroke = `stroke="${COLOURS[state % COLOURS.length]}" stroke-width="2.25"${dashes}`;
  return `<path d="${path}" fill="none" ${stroke} stroke-linejoin="round"/>`;
}

function legend({ states }: SwitchingResult): { parts: string[]; bottom: number } {
  let [x, y] = [LEFT, LEGEND_TOP];
  const parts = states.flatMap(({ name: whole }, state) => {
    const name = shortened(whole, LONGEST_NAME);
    const width = 52 + CHARACTER * name.length;
    if (x > LEFT && x + width > RIGHT) [x, y] = [LEFT, y + LEGEND_ROW];
    const entry = [curve(`M${x},${y - 5}h22`, state), text(x + 30, y, name)];
    x += width;
    return entry;
  });
  return { parts, bottom: y + 14 };
}

function statesPanel({ times, states }: SwitchingResult, time: Axis, top: number): string[] {
  const bottom = top + STATES_HEIGHT;
  const axis = linearAxis(paddedRange(states.flatMap(({ values }) => values)), [bottom, top]);
  const curves = states.map(({ values }, state) => {
    const points = values.map((value, k) => `${time.place(times[k])},${axis.place(value)}`);
    return curve(`M${points.join(' ')}`, state);
  });
  return [...panel({ left: LEFT, right: RIGHT, top, bottom }, time.ticks, axis.ticks), ...curves];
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
  const box = { left: LEFT, right: RIGHT, top, bottom };
  return [
    text(LEFT, top - 12, shortened(controlName, LONGEST_NAME)),
    ...panel(box, time.ticks, levels),
    `<path d="${pulses.join('')}" fill="${INK}"/>`,
    ...footing(box, time, 'time'),
  ];
}

/** The states above the control, on one axis of time. */
export function toSwitchingPlot(result: SwitchingResult): string {
  const { objective, switchingTimes, status, duration } = result.record;
  const time = linearAxis([0, duration], [LEFT, RIGHT]);
  const { parts, bottom: statesTop } = legend(result);
  const controlTop = statesTop + STATES_HEIGHT + GAP;
  const height = controlTop + CONTROL_HEIGHT + 68;
  const title = result.name ?? 'Switching control';
  const switches = counted(switchingTimes.length, 'switch', 'switches');
  const caption = `objective ${formatNumber(objective)} · ${switches} · ${status}`;
  return chartPage({ width: WIDTH, height, left: LEFT, title, caption }, [
    ...parts,
    ...statesPanel(result, time, statesTop),
    ...controlPanel(result, time, controlTop),
  ]);
}
