import { Cpu, Pause, Play, Square } from 'lucide-preact';
import type { JSX } from 'preact';
import { Button } from '../controls/inputs.tsx';
import { isWithin } from '../model/paths.ts';
import { faults, isChecked, type Note } from '../state/checks.ts';
import { device, deviceText } from '../state/device.ts';
import { select } from '../state/editing.ts';
import { items, problem } from '../state/project.ts';
import { isBusy, mode, session, start, stop, togglePause } from '../state/run.ts';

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
  const subject = item?.title ?? (kind === 'todo' ? 'Next' : where);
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
  const [fault] = faults.value;
  const run = (): void => {
    select();
    start();
  };
  return (
    <div class="run-bar">
      {fault && <Blocker note={fault} />}
      <div class="cluster">
        {isBusy.value && !isOde && (
          <Button
            icon={state === 'paused' ? Play : Pause}
            label={state === 'paused' ? 'Resume' : 'Pause'}
            disabled={state === 'stopping'}
            onClick={togglePause}
          />
        )}
        {isBusy.value ? (
          <Button
            key="main"
            icon={Square}
            label="Stop"
            disabled={state === 'stopping'}
            onClick={stop}
          />
        ) : (
          <Button
            key="main"
            class="primary"
            icon={Play}
            label="Optimize"
            disabled={!isChecked.value || fault !== undefined || hasNoDevice}
            onClick={run}
          />
        )}
      </div>
      <p class={`note device ${hasNoDevice ? 'fault' : ''}`}>
        <Cpu size={14} aria-hidden />
        <span>{isOde ? 'Runs on the CPU, as every ODE problem does' : deviceText.value}</span>
      </p>
    </div>
  );
}
