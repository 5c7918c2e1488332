import { Cpu, Pause, Play, Square, StepForward } from 'lucide-preact';
import type { JSX } from 'preact';
import { Button } from '../controls/buttons.tsx';
import { labelOf } from '../model/fields.ts';
import { formatQuantity } from '../model/format.ts';
import { isWithin } from '../model/paths.ts';
import type { Checkpoint } from '../model/runs.ts';
import type { Note } from '../model/wording.ts';
import { offeredCheckpoint } from '../state/checkpoint.ts';
import { faults, isChecked } from '../state/checks.ts';
import { device, deviceText } from '../state/device.ts';
import { items, problem } from '../state/project.ts';
import { goOn, start, stop, togglePause } from '../state/run.ts';
import { select, selection } from '../state/selection.ts';
import { isBusy, mode, session } from '../state/session.ts';

/** The first fault, which may be out of sight. A click goes to its field. */
function Blocker({ note: { where, cause, kind } }: { note: Note }): JSX.Element {
  const item = items.value.find(({ path }) => isWithin(where, path));
  const reveal = (): void => {
    mode.value = 'setup';
    select(item?.path);
    requestAnimationFrame(() =>
      document.querySelector('.notes .fault, .notes .todo')?.scrollIntoView({ block: 'center' }),
    );
  };
  const subject = item?.title ?? (kind === 'todo' ? 'Next' : labelOf(where));
  return (
    <button type="button" class={`note blocker ${kind}`} onClick={reveal}>
      <span>
        <b>{subject}:</b> {cause}
      </span>
    </button>
  );
}

export function RunBar(): JSX.Element {
  const state = session.value?.state;
  const isOde = problem.value.physics === 'ode';
  const hasNoDevice = !isOde && device.value instanceof Error;
  const path = selection.value?.path;
  const fault =
    faults.value.find(({ where }) => path && isWithin(where, path)) ?? faults.value.at(0);
  const canRun = isChecked.value && !fault && !hasNoDevice;
  const unfinished = offeredCheckpoint.value;
  const run = (from?: Checkpoint): void => {
    select();
    if (from) goOn(from);
    else start();
  };
  const waits = isBusy.value ? state === 'stopping' : !canRun;
  const anew = { icon: Play, label: 'Optimize', waits, onClick: () => run() };
  const pausing =
    state === 'paused' ? { icon: Play, label: 'Resume' } : { icon: Pause, label: 'Pause' };
  const [main, second] = isBusy.value
    ? [
        { icon: Square, label: 'Stop', waits, onClick: stop },
        !isOde && { ...pausing, waits, onClick: togglePause },
      ]
    : unfinished
      ? [
          {
            class: 'primary',
            icon: StepForward,
            label: 'Go on',
            waits,
            onClick: () => run(unfinished),
          },
          anew,
        ]
      : [{ class: 'primary', ...anew }];
  return (
    <div class="run-bar">
      {fault && !isBusy.value && <Blocker note={fault} />}
      {unfinished && (
        <p class="note todo unfinished">
          A run of this set-up was cut short after{' '}
          {formatQuantity(unfinished.progress?.seconds ?? 0, 's', 2)}. Go on from there, or optimize
          anew.
        </p>
      )}
      <div class="cluster">
        {/* One button starts, stops and goes on, so that it keeps the focus. */}
        <Button {...main} />
        {second && <Button {...second} />}
      </div>
      <p class={`note device ${hasNoDevice ? 'fault' : ''}`}>
        <Cpu size={14} aria-hidden />
        <span>{isOde ? 'ODE problems run on the CPU' : deviceText.value}</span>
      </p>
    </div>
  );
}
