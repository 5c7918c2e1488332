import type { JSX } from 'preact';
import { Slider } from '../controls/entries.tsx';
import { capitalized, formatCount, formatNumber, formatPercent } from '../model/format.ts';
import { cursor, mode, session, shownSolves, type Session } from '../state/session.ts';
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

export function Dock(): JSX.Element | null {
  const current = session.value;
  if (!current) return null;
  const { state, progress, frames, steps } = current;
  const solves = shownSolves.value;
  const marked = cursor.value === undefined || solves ? undefined : frame.value?.steps || 1;
  return (
    <section class="dock" aria-label="History">
      {state !== 'ended' && <progress aria-label="Progress" value={progress?.fraction} />}
      <header>
        <p class="status">
          <b role="status">{headline(current)}</b> <span>{detail(current)}</span>
        </p>
        {frames.length > 1 && <Replay frames={frames} />}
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
      </header>
      <div class="plots">
        {QUANTITIES.slice(0, solves ? 2 : undefined).map((quantity) => (
          <HistoryPlot
            key={quantity.key}
            quantity={quantity}
            steps={solves ?? steps}
            marked={marked}
          />
        ))}
      </div>
    </section>
  );
}
