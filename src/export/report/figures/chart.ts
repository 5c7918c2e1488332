import { linearAxis, paddedRange, type Axis } from '../../axis.ts';
import { html, type Markup } from '../html.ts';
import { figure } from '../words.ts';
import { rounded } from './plate.ts';

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [300, 146, 66, 288, 8, 110];
const MOST_TICKS = 4;
/** More dots than this would run together. */
const MOST_DOTS = 80;

export interface Series {
  readonly title: string;
  readonly points: readonly {
    readonly x: number;
    readonly y: number;
    readonly isHollow: boolean;
  }[];
  /** What x is. Without it the points are trial steps, and are joined. */
  readonly across?: string;
  /** A value of y that is drawn as a dashed line. */
  readonly goal?: number;
  readonly isLog?: boolean;
}

/** Every few ticks, in step with the one at the value `anchor`, if there is one. */
function thinned({ ticks }: Axis, wholeOnly: boolean, anchor?: number): Axis['ticks'] {
  const kept = ticks.filter(({ label }) => !wholeOnly || Number.isInteger(Number(label)));
  const first = Math.max(
    0,
    kept.findIndex(({ label }) => Number(label) === anchor),
  );
  return kept.filter((_, k) => (k - first) % Math.ceil(kept.length / MOST_TICKS) === 0);
}

/** A small plot, with a caption under its title. */
export function chart(series: Series, caption?: string): Markup {
  const { title, across, goal, isLog = false } = series;
  const scaled = (value: number): number => (isLog ? Math.log10(value) : value);
  const points = series.points.filter(({ y }) => Number.isFinite(scaled(y)));
  if (points.length === 0) return html``;
  const [low, high] = paddedRange(
    [...points.map(({ y }) => y), ...(goal ? [goal] : [])].map(scaled),
  );
  const up = linearAxis(isLog ? [Math.floor(low), Math.ceil(high)] : [low, high], [BOTTOM, TOP]);
  const span = across ? paddedRange(points.map(({ x }) => x)) : [0.5, series.points.length + 0.5];
  const along = linearAxis(span, [LEFT, RIGHT]);

  const rules = thinned(up, isLog, goal && scaled(goal)).map(({ at, label }) => {
    const value = figure(isLog ? 10 ** Number(label) : Number(label), 6);
    return html`<path class="rule" d="M${LEFT},${at}H${RIGHT}" /><text
        class="end"
        x="${LEFT - 6}"
        y="${at}"
        >${value}</text
      >`;
  });
  const labels = thinned(along, !across).map(
    ({ at, label }) => html`<text x="${at}" y="${BOTTOM + 12}">${label}</text>`,
  );
  const places = points.map(({ x, y }) => [along.place(x), up.place(scaled(y))].map(rounded));
  const dots = (across || places.length <= MOST_DOTS ? places : []).map(
    ([x, y], k) =>
      html`<circle
        class="${points[k].isHollow ? 'dot hollow' : 'dot'}"
        cx="${x}"
        cy="${y}"
        r="2.4"
      />`,
  );
  const lines = [
    !!goal && html`<path class="goal" d="M${LEFT},${up.place(scaled(goal))}H${RIGHT}" />`,
    !across && html`<path class="curve" d="M${places.join(' ')}" />`,
  ];
  return html`<figure>
    <svg class="chart" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${title}">
      ${[rules, labels, lines, dots]}
      <text x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 8}">${across ?? 'trial step'}</text>
    </svg>
    <figcaption><b>${title}</b>${caption}</figcaption>
  </figure>`;
}
