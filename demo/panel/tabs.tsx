import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { Button } from '../controls/buttons.tsx';
import { select } from '../state/selection.ts';
import { mode, session } from '../state/session.ts';

const hasRun = computed(() => session.value !== undefined);

function show(next: typeof mode.value): void {
  select();
  mode.value = next;
}

export function Tabs(): JSX.Element {
  return (
    <div class="segments tabs" role="group" aria-label="View">
      <Button label="Set-up" pressed={mode.value === 'setup'} onClick={() => show('setup')} />
      <Button
        label="Result"
        pressed={mode.value === 'result'}
        disabled={!hasRun.value}
        onClick={() => show('result')}
      />
    </div>
  );
}
