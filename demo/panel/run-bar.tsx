import { Cpu, Pause, Play, Square } from 'lucide-preact';
import type { JSX } from 'preact';
import { Button } from '../controls/buttons.tsx';
import { isWithin } from '../model/paths.ts';
import { labelOf, type Note } from '../model/wording.ts';
import { faults, isChecked } from '../state/checks.ts';
import { device, deviceText } from '../state/device.ts';
import { items, problem } from '../state/project.ts';
import { isBusy, mode, session, start, stop, togglePause } from '../state/run.ts';
import { select, selection } from '../state/selection.ts';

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
        <span>{isOde ? 'ODE problems run on the CPU' : deviceText.value}</span>
      </p>
    </div>
  );
}
