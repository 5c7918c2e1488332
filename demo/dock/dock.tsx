import type { JSX } from 'preact';
import { Slider } from '../controls/entries.tsx';
import { capitalized, formatCount, formatNumber, formatPercent } from '../model/format.ts';
import type { Session } from '../model/runs.ts';
import { TradeOffPlot } from '../runs/trade-off-plot.tsx';
import { cursor, isAdapting, isBusy, mode, session, shownSolves } from '../state/session.ts';
import { sweeping } from '../state/sweep.ts';
import { isNarrow } from '../state/theme.ts';
import { frame } from '../state/view.ts';
import { HistoryPlot, type Quantity } from './history-plot.tsx';

const QUANTITIES: readonly Quantity[] = [
  { title: 'Objective', key: 'objective', format: (value) => formatNumber(value) },
  { title: 'Volume', key: 'volumeFraction', format: formatPercent },
  { title: 'Radius', key: 'radius', format: (value) => formatNumber(value, 2) },
  { title: 'Instationarity', key: 'instationarity', format: (value) => formatNumber(value, 2) },
];

function headline({ state, result }: Session): string {
  if (state !== 'ended')
    return { running: 'Optimizing', paused: 'Paused', stopping: 'Stopping' }[state];
  return result?.record.status === 'interrupted' ? 'Stopped' : 'Finished';
}

function detail({ state, progress, steps }: Session): string {
  const shown =
    cursor.value === undefined ? (state === 'ended' ? undefined : progress) : frame.value;
  const solves = shownSolves.value;
  if (sweeping.value)
    return `Run ${sweeping.value.done + 1} of ${sweeping.value.count} in the sweep`;
  if (!shown)
    return solves ? formatCount(solves.length, 'iteration') : formatCount(steps.length, 'step');
  return `${capitalized(shown.phase)}, level ${shown.level + 1} of ${progress?.levels}`;
}

function Replay({ frames }: Pick<Session, 'frames'>): JSX.Element {
  const end = frames.length;
  const go = (index: number): void => {
    cursor.value = index < end ? index : undefined;
    mode.value = 'result';
  };
  const text = cursor.value === undefined ? 'The latest design' : `Step ${frame.value?.steps}`;
  return (
    <label class="replay">
      Replay
      <Slider min={0} max={end} value={cursor.value ?? end} aria-valuetext={text} onChange={go} />
    </label>
  );
}

/** The plots of the run, or of all runs. On a narrow screen the panel has them. */
export function Plots(): JSX.Element {
  if (mode.value === 'runs') return <TradeOffPlot />;
  const solves = shownSolves.value;
  const steps = solves ?? session.value?.steps ?? [];
  const marked = cursor.value === undefined || solves ? undefined : frame.value?.steps || 1;
  return (
    <div class="plots">
      {QUANTITIES.slice(0, solves ? 2 : undefined).map((quantity) => (
        <HistoryPlot key={quantity.key} quantity={quantity} steps={steps} marked={marked} />
      ))}
    </div>
  );
}

/** Beside the editor it says only that a run is under way. During a drag it only keeps its room. */
export function Dock(): JSX.Element | null {
  const current = session.value;
  const isOwn = mode.value !== 'setup';
  if (!current || !(isOwn || isBusy.value)) return null;
  const { state, progress, frames } = current;
  const showsHistory = isOwn && mode.value !== 'runs';
  return (
    <section class={`dock ${isAdapting.value ? 'stale' : ''}`} aria-label="History">
      {state !== 'ended' && <progress aria-label="Progress" value={progress?.fraction} />}
      <header>
        <p class="status">
          <b role="status">{headline(current)}</b> <span>{detail(current)}</span>
        </p>
        {showsHistory && frames.length > 1 && <Replay frames={frames} />}
        {showsHistory && (
          <p class="keys">
            <span class="key">
              <i class="rejected" />
              Rejected
            </span>
            <span class="key">
              <i class="refined" />
              Refined
            </span>
          </p>
        )}
      </header>
      {isOwn && !isNarrow.value && <Plots />}
    </section>
  );
}
