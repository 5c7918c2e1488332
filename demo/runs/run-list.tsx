import { Columns2 } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { Button } from '../controls/buttons.tsx';
import { DeleteButton } from '../controls/delete-button.tsx';
import { Section } from '../controls/layout.tsx';
import { mainFigures, standingOf } from '../model/figures.ts';
import type { KeptRun } from '../model/runs.ts';
import { differences } from '../model/values.ts';
import { compared, showRun } from '../state/browsing.ts';
import { deleteRun } from '../state/library.ts';
import { runs } from '../state/project.ts';
import { isBusy, shownRun } from '../state/session.ts';

const MOST_CHANGES = 2;

/** What sets a run apart from the one before it. */
function changesOf(run: KeptRun, before?: KeptRun): string {
  if (!before) return '';
  const changes = differences(before.of, run.of).map(({ label, texts }) => `${label}: ${texts[1]}`);
  const more = changes.length > MOST_CHANGES ? [`${changes.length - MOST_CHANGES} more`] : [];
  return [...changes.slice(0, MOST_CHANGES), ...more].join(' · ') || 'The same set-up';
}

function RunEntry({ run, before }: { run: KeptRun; before?: KeptRun }): JSX.Element {
  const [isShown, isCompared] = [shownRun, compared].map(({ value }) => value?.id === run.id);
  const figures = mainFigures(run).filter(([label]) => label !== 'Saved');
  return (
    <li>
      <button
        type="button"
        class="entry-body"
        aria-current={isShown}
        disabled={isBusy.value}
        onClick={() => void showRun(run)}
      >
        <b>Run {run.number}</b>{' '}
        <span>
          {figures
            .map(([, text]) => text)
            .slice(0, 2)
            .join(' · ')}
        </span>
        <small>{changesOf(run, before)}</small>
        <small>{standingOf(run)}</small>
      </button>
      {!isShown &&
        run.of.problem.physics !== 'ode' &&
        shownRun.value?.of.problem.physics !== 'ode' && (
          <Button
            compact
            class="quiet"
            icon={Columns2}
            label={`Compare with run ${run.number}`}
            pressed={isCompared}
            disabled={!shownRun.value}
            onClick={() => (compared.value = isCompared ? undefined : run)}
          />
        )}
      <DeleteButton what={`run ${run.number}`} onDelete={() => deleteRun(run)} />
    </li>
  );
}

export function RunList({ children }: { children: ComponentChildren }): JSX.Element {
  const all = runs.value;
  return (
    <Section title="Runs of this project">
      {all.length === 0 && (
        <p class="aside">Each run is kept here, with the set-up that made it.</p>
      )}
      <ul class="entries">
        {all.map((run, i) => <RunEntry key={run.id} run={run} before={all[i - 1]} />).reverse()}
      </ul>
      {children}
    </Section>
  );
}
