import { effect, signal } from '@preact/signals';
import { faults, isChecked } from './checks.ts';
import { adapt } from './run.ts';
import { mode } from './session.ts';

const wantsAdaptation = signal(false);

/** After an edit made on the result itself, the design adapts as soon as the edit is checked. */
export function adaptWhenChecked(): void {
  wantsAdaptation.value = mode.value === 'result';
}

effect(() => {
  if (!wantsAdaptation.value || !isChecked.value) return;
  wantsAdaptation.value = false;
  if (faults.value.length > 0) mode.value = 'setup';
  else queueMicrotask(adapt);
});
