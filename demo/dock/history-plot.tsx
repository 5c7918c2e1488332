import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type uPlot from 'uplot';
import type { Solve, Step } from '../../src/worker/client.ts';
import { axis, Chart } from '../controls/chart.tsx';
import type { Palette } from '../state/theme.ts';

export interface Quantity {
  readonly title: string;
  readonly key: 'objective' | 'volumeFraction' | 'radius' | 'instationarity';
  readonly format: (value: number) => string;
}

interface PlotProps {
  readonly quantity: Quantity;
  readonly steps: readonly (Solve & Partial<Step>)[];
  /** The step, from 1, at which the replay stands. */
  readonly marked?: number;
}

/** Values that span more than this ratio get a logarithmic axis. */
const WIDE_RANGE = 8;

/** More refinements than this would hide the curve, and so get short ticks. */
const MOST_RULES = 8;

/** A range narrower than its labels can tell would blow rounding up into a zigzag. */
function widened(min: number, max: number): [number, number] {
  const lack = Math.max(0, 0.02 * (Math.max(-min, max) || 1) - (max - min));
  return [min - lack / 2, max + lack / 2];
}

function drawRule(plot: uPlot, step: number, colour: string, dash: number[]): void {
  const { ctx, bbox } = plot;
  ctx.save();
  Object.assign(ctx, { strokeStyle: colour, lineWidth: devicePixelRatio });
  ctx.setLineDash(dash.map((length) => length * devicePixelRatio));
  ctx.stroke(
    new Path2D(`M${Math.round(plot.valToPos(step, 'x', true)) + 0.5} ${bbox.top}v${bbox.height}`),
  );
  ctx.restore();
}

export function HistoryPlot({
  quantity: { title, key, format },
  steps,
  marked,
}: PlotProps): JSX.Element {
  const [hovered, setHovered] = useState<number | null>();
  const { data, isLog } = useMemo(() => {
    const values = steps.map((step) => step[key] ?? NaN);
    const positive = values.filter((value) => value > 0);
    const [least, most] = [Math.min, Math.max].map((extreme) =>
      positive.reduce((a, b) => extreme(a, b), positive[0]),
    );
    const isLog = most > WIDE_RANGE * least && !values.some((value) => value < 0);
    const ys = values.map((value) => (!isLog ? value : value > 0 ? Math.log10(value) : null));
    const data: uPlot.AlignedData = [
      steps.map((_, i) => i + 1),
      ys,
      ys.map((y, i) => (steps[i].accepted === false ? y : null)),
    ];
    return { data, isLog };
  }, [steps, marked]);
  const latest = useRef({ steps, marked, isLog });
  latest.current = { steps, marked, isLog };

  const drawRules = (plot: uPlot, colours: Palette): void => {
    const { steps, marked } = latest.current;
    const refinements = steps.flatMap(({ level }, i) =>
      level > steps[i - 1]?.level ? [i + 0.5] : [],
    );
    const dash = refinements.length > MOST_RULES ? [3, plot.height] : [2, 3];
    for (const step of refinements) drawRule(plot, step, colours.text, dash);
    if (marked) drawRule(plot, marked, colours.load, []);
  };
  const shown = steps.at(hovered ?? (marked ?? 0) - 1);
  return (
    <figure class="plot">
      <figcaption>
        {title}
        <b>{shown ? format(shown[key] ?? NaN) : '–'}</b>
      </figcaption>
      <Chart
        label={`${title} over the run`}
        data={data}
        options={(colours) => ({
          padding: [7, 4, 7, 0],
          cursor: {
            y: false,
            drag: { x: false },
            points: { show: false },
            sync: { key: 'history' },
          },
          scales: {
            x: { time: false },
            y: { range: (_, min, max) => widened(min, max) },
          },
          axes: [
            { show: false },
            axis(colours, {
              size: 50,
              splits: (_, __, min, max) => (latest.current.steps.length > 0 ? [min, max] : []),
              values: (_, splits) => splits.map((y) => format(latest.current.isLog ? 10 ** y : y)),
            }),
          ],
          series: [
            {},
            { stroke: colours.line, width: 1.5, points: { show: false } },
            {
              paths: () => null,
              points: { show: true, size: 4, width: 0, fill: colours.rejected },
            },
          ],
          hooks: {
            draw: [(plot) => drawRules(plot, colours)],
            setCursor: [({ cursor }) => setHovered(cursor.idx)],
          },
        })}
      />
    </figure>
  );
}
