import { batch, effect, signal } from '@preact/signals';
import { restoreSetUp } from './browsing.ts';
import { faults, isChecked } from './checks.ts';
import { adapt } from './run.ts';
import { isAdapting, isOutdated, mode, showsRun } from './session.ts';

const isReleased = signal(false);

/** Call it before an edit that is made on the stage. On a result it edits that run's set-up. */
export function beginAdaptation(): void {
  batch(() => {
    isReleased.value = false;
    if (!showsRun.value) return;
    if (isOutdated.value) restoreSetUp();
    isAdapting.value = true;
  });
}

/** After such an edit, the design adapts as soon as the edit is checked. */
export function adaptWhenChecked(): void {
  isReleased.value = isAdapting.value;
}

effect(() => {
  if (!isReleased.value || !isChecked.value) return;
  isReleased.value = false;
  if (faults.value.length > 0) mode.value = 'setup';
  if (mode.value === 'setup' || !isOutdated.value) isAdapting.value = false;
  else queueMicrotask(adapt);
});
