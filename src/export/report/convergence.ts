import type { HistoryEntry, RunRecord } from '../../record.ts';
import { chart } from './figures/chart.ts';
import { html, type Markup } from './html.ts';
import { note, section } from './layout.ts';
import { counted, figure, percent } from './words.ts';

const MOST_SHOWN = 12;

/** The runs of trial steps that share a phase and a level. */
export function descentsOf(history: readonly HistoryEntry[]): HistoryEntry[][] {
  const descents: HistoryEntry[][] = [];
  history.forEach((entry, k) => {
    const isSame =
      k > 0 && entry.phase === history[k - 1].phase && entry.level === history[k - 1].level;
    if (!isSame) descents.push([]);
    descents[descents.length - 1].push(entry);
  });
  return descents;
}

function panel(descent: readonly HistoryEntry[]): Markup {
  const [first, last] = [descent[0], descent[descent.length - 1]];
  const title = `${first.phase}, level ${first.level}`;
  const steps = descent.map(({ objective, accepted }) => ({ value: objective, accepted }));
  const accepted = steps.filter((step) => step.accepted).length;
  return html`<figure>
    ${chart({ title: `The objective in ${title}`, steps })}
    <figcaption>
      <b>${title}</b> ${accepted} of ${counted(steps.length, 'step')} accepted. Ends at
      ${figure(last.objective)}, with ${percent(last.volumeFraction)} solid.
    </figcaption>
  </figure>`;
}

export function convergenceSection({ history }: RunRecord): Markup {
  const descents = descentsOf(history);
  if (descents.length === 0) return section('Convergence', note('The run took no trial step.'));
  return section(
    'Convergence',
    note([
      'The objective after each trial step; hollow dots are rejected steps. Each phase and level has ',
      'a grid or a filter of its own, so values are not comparable between the plots, or with the ',
      'final design’s. The objective can rise while material is shed. Level 0 is the coarsest.',
      descents.length > MOST_SHOWN &&
        ` These are the last ${MOST_SHOWN} of ${descents.length} descents.`,
    ]),
    html`<div class="panels">${descents.slice(-MOST_SHOWN).map(panel)}</div>`,
  );
}
