import { linearAxis, paddedRange, type Axis } from '../../axis.ts';
import { html, type Markup } from '../html.ts';
import { figure } from '../words.ts';
import { rounded } from './plate.ts';

const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [300, 132, 66, 8, 110];
const MOST_TICKS = 4;
/** More dots than this would run together. */
const MOST_DOTS = 60;

export interface Series {
  readonly title: string;
  /** One for each trial step. */
  readonly steps: readonly { readonly value: number; readonly accepted: boolean }[];
  /** With it the scale is logarithmic, and this level is drawn across. */
  readonly goal?: number;
}

function thinned(ticks: Axis['ticks']): Axis['ticks'] {
  return ticks.filter((_, k) => k % Math.ceil(ticks.length / MOST_TICKS) === 0);
}

/** A small plot against the trial steps of one descent. Rejected steps are hollow. */
export function chart({ title, steps, goal }: Series): Markup {
  const isLog = goal !== undefined;
  const scaled = (value: number): number => (isLog ? Math.log10(value) : value);
  const points = steps
    .map(({ value, accepted }, k) => ({ step: k + 1, level: scaled(value), accepted }))
    .filter(({ level }) => Number.isFinite(level));
  if (points.length === 0) return html``;
  const levels = [...points.map(({ level }) => level), ...(isLog ? [scaled(goal)] : [])];
  const [low, high] = paddedRange(levels);
  const up = linearAxis(isLog ? [Math.floor(low), Math.ceil(high)] : [low, high], [BOTTOM, TOP]);
  const along = linearAxis([0.5, steps.length + 0.5], [LEFT, WIDTH - 8]);
  const whole = ({ label }: { label: string }): boolean => Number.isInteger(Number(label));

  const rules = thinned(isLog ? up.ticks.filter(whole) : up.ticks).map(({ at, label }) => {
    const value = figure(isLog ? 10 ** Number(label) : Number(label), 6);
    return html`<path class="rule" d="M${LEFT},${at}H${WIDTH}" /><text
        class="end"
        x="${LEFT - 6}"
        y="${at}"
        >${value}</text
      >`;
  });
  const counts = thinned(along.ticks.filter(whole)).map(
    ({ at, label }) => html`<text x="${at}" y="${HEIGHT - 9}">${label}</text>`,
  );
  const places = points.map(({ step, level }) => [along.place(step), up.place(level)].map(rounded));
  const dots = (places.length > MOST_DOTS ? [] : places).map(
    ([x, y], k) =>
      html`<circle
        class="${points[k].accepted ? 'dot' : 'dot hollow'}"
        cx="${x}"
        cy="${y}"
        r="2.4"
      />`,
  );
  const mark = isLog && up.place(scaled(goal));
  return html`<svg class="chart" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${title}">
    ${rules}${counts}
    <text class="end" x="${LEFT - 14}" y="${HEIGHT - 9}">step</text>
    ${mark !== false && html`<path class="goal" d="M${LEFT},${mark}H${WIDTH - 14}" /><text x="${WIDTH - 6}" y="${mark}">ε</text>`}
    <path class="curve" d="M${places.join(' ')}" />
    ${dots}
  </svg>`;
}
