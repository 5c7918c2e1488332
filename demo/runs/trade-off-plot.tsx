import type { JSX } from 'preact';
import { lacksVerification, madeOf, standingOf } from '../model/figures.ts';
import { formatNumber } from '../model/format.ts';
import { tradeOffOf } from '../model/trade-off.ts';
import { showRun } from '../state/browsing.ts';
import { runs } from '../state/project.ts';
import { chosen, isBusy, shownRun } from '../state/session.ts';

/** Round values that span the data, and where a value lies between them, in percent. */
function scaleOf(values: readonly number[]): { ticks: number[]; at: (value: number) => string } {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const margin = 0.1 * (most - least || Math.abs(most) || 1);
  const rough = (most - least + 2 * margin) / 4;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((each) => each * decade >= rough) ?? 10);
  const [first, last] = [Math.floor((least - margin) / step), Math.ceil((most + margin) / step)];
  return {
    ticks: Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step),
    at: (value) => `${(100 * (value / step - first)) / (last - first)}%`,
  };
}

/** Each run is a button, which shows it. */
export function TradeOffPlot(): JSX.Element | null {
  const reference = runs.value.find(({ id }) => id === chosen.value?.id);
  if (!reference) return null;
  const { xLabel, yLabel, points } = tradeOffOf(runs.value, reference);
  if (points.length < 2) return null;
  const [across, up] = [scaleOf(points.map(({ x }) => x)), scaleOf(points.map(({ y }) => y))];
  return (
    <figure class="trade-off" aria-label="Runs under the same loads">
      <figcaption>{yLabel}</figcaption>
      <div class="field">
        {up.ticks.map((y) => (
          <span key={`y${y}`} class="level" style={{ bottom: up.at(y) }}>
            <span>{formatNumber(y, 4)}</span>
          </span>
        ))}
        {across.ticks.map((x) => (
          <span key={`x${x}`} class="tick" style={{ left: across.at(x) }}>
            {formatNumber(x, 4)}
          </span>
        ))}
        {points.map(({ run, x, y }) => {
          const isBroken = madeOf(run.record).limits?.some(({ met }) => !met);
          const name = `Show run ${run.number}. ${xLabel}: ${formatNumber(x)}. ${yLabel}: ${formatNumber(y)}. ${standingOf(run)}`;
          return (
            <button
              key={run.id}
              type="button"
              class={isBroken ? 'broken' : lacksVerification(run) ? 'unverified' : ''}
              style={{ left: across.at(x), bottom: up.at(y) }}
              title={name}
              aria-label={name}
              aria-current={run.id === shownRun.value?.id}
              disabled={isBusy.value}
              onClick={() => void showRun(run)}
            >
              {run.number}
            </button>
          );
        })}
      </div>
      <p>{xLabel}</p>
    </figure>
  );
}
