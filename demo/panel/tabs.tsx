import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { Button } from '../controls/buttons.tsx';
import { select } from '../state/selection.ts';
import { isAdapting, mode, session } from '../state/session.ts';

export const TABS = { setup: 'Set-up', result: 'Result', runs: 'Runs' };

const hasRun = computed(() => session.value !== undefined);

function show(next: typeof mode.value): void {
  select();
  isAdapting.value = false;
  mode.value = next;
}

export function Tabs(): JSX.Element {
  return (
    <div class="segments tabs" role="group" aria-label="View">
      {(Object.keys(TABS) as (keyof typeof TABS)[]).map((tab) => (
        <Button
          key={tab}
          label={TABS[tab]}
          pressed={mode.value === tab}
          disabled={tab === 'result' && !hasRun.value}
          onClick={() => show(tab)}
        />
      ))}
    </div>
  );
}
