import type { RunRecord } from '../../record.ts';
import { descentsOf } from './convergence.ts';
import { chart } from './figures/chart.ts';
import { html, type Markup } from './html.ts';
import { facts, note, pair, section } from './layout.ts';
import { physicsOf, type Subject } from './subject.ts';
import { figure } from './words.ts';

const OPEN = 'So it is not certified, and a better design may lie close by.';

const MEANINGS: Record<RunRecord['status'], string> = {
  stationary:
    'The search ended with the instationarity below ε: to first order, no small change gains more than that. This is local, and a quite different design may be better.',
  'resolution-limit': `The search ended because no step of the finest cells paid, before it had shown the design to be stationary. ${OPEN}`,
  'iteration-limit': `The search used up its steps or its work before it had shown the design to be stationary. ${OPEN}`,
  interrupted: `The search was stopped on request, before it had shown the design to be stationary. ${OPEN}`,
};

/** Why the search ended, and what that does and does not prove. */
export function certificateSection(subject: Subject): Markup {
  const { record } = subject.result;
  const { status, instationarity, epsilon, discretisationError, cost } = record;
  const scope =
    physicsOf(subject) === 'source-control'
      ? 'It is in the units of the objective, and holds for the problem on its grid.'
      : 'It is relative, so 0.001 is 0.1%, and is of the filtered design before its final repair. It says nothing of strength: the figures above come from an analysis of the final design, whatever the status.';
  const last = descentsOf(record.history).at(-1) ?? [];
  const steps = last.map((entry) => ({ value: entry.instationarity, accepted: entry.accepted }));
  const title = 'Instationarity before each step of the last descent';
  return section(
    'Certificate',
    html`<p>${MEANINGS[status]}</p>`,
    pair(
      facts([
        ['Status', status],
        ['Instationarity', Number.isFinite(instationarity) ? figure(instationarity) : 'not known'],
        ['Goal, ε', figure(epsilon)],
        [
          'Mesh error',
          discretisationError !== undefined &&
            `${figure(discretisationError)}, an estimate for the gradient in L¹`,
        ],
        ['Objective', figure(record.objective, 6)],
        ['Cost', cost !== undefined && `${figure(cost, 6)}, with the price of the volume`],
      ]),
      steps.length > 1 &&
        html`<figure>
          ${chart({ title, steps, goal: epsilon })}
          <figcaption><b>${title}</b></figcaption>
        </figure>`,
    ),
    note(
      `The instationarity is the gain that the gradient predicts from flipping every cell that would pay. ${scope}`,
    ),
  );
}
