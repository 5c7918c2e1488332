import { belowEpsilon, endsOnShape, relaxedPhases } from '../../certificate.ts';
import type { RunRecord } from '../../record.ts';
import { descentsOf, stepsOf } from './convergence.ts';
import { chart } from './figures/chart.ts';
import { html, type Markup } from './html.ts';
import { facts, note, pair, section } from './layout.ts';
import { physicsOf, seeksLeastMass, type Subject } from './subject.ts';
import { figure } from './words.ts';

const OPEN = 'So it is not certified as a local optimum, and a better design may lie close by.';

const MEANINGS: Record<RunRecord['status'], string> = {
  stationary:
    'The search ended with the instationarity below ε: to first order, no small change gains more than that. This is local, and a quite different design may be better.',
  'resolution-limit': `The search ended because its steps on the finest mesh could go no further, before it had shown the design to be stationary. ${OPEN}`,
  'iteration-limit': `The search used up its steps or its work before it had shown the design to be stationary. ${OPEN}`,
  interrupted: `The search was stopped on request, before it had shown the design to be stationary. ${OPEN}`,
};

function meaningOf(subject: Subject): string {
  const { record } = subject.result;
  const below = belowEpsilon(record);
  const meaning = below ? `At the end, ${below}.` : MEANINGS[record.status];
  return seeksLeastMass(subject)
    ? `${meaning} Nothing proves that it is the lightest design that meets the limits.`
    : meaning;
}

function definitionOf(subject: Subject): string {
  if (endsOnShape(subject.result.record))
    return 'The instationarity is the gain that the gradient predicts from moving each part of the boundary by half a cell the way that pays, plus any violation of a constraint. It is relative, so 0.001 is 0.1%.';
  const scope =
    physicsOf(subject) === 'source-control'
      ? 'It is in the units of the objective, and holds for the problem on its grid.'
      : 'It is relative, so 0.001 is 0.1%, and is of the filtered design before its final repair.';
  return `The instationarity is the gain that the gradient predicts from flipping every cell that would pay. ${scope}`;
}

/** Why the search ended, and what that does and does not prove. */
export function certificateSection(subject: Subject): Markup {
  const { record } = subject.result;
  const { status, instationarity, epsilon, discretisationError, cost } = record;
  const relaxed = relaxedPhases(record);
  const points = stepsOf(descentsOf(record.history).at(-1) ?? [], 'instationarity');
  return section(
    'Certificate',
    html`<p>${meaningOf(subject)}</p>`,
    note(
      'This judges the search, not the part. The figures in the sections above come from an analysis of the final design, whatever the status.',
    ),
    pair(
      facts([
        ['Status', status],
        ['Instationarity', Number.isFinite(instationarity) ? figure(instationarity) : 'not known'],
        ['Goal, ε', figure(epsilon)],
        ['Relaxed steps', relaxed !== '' && relaxed],
        [
          'Mesh error',
          discretisationError !== undefined &&
            `${figure(discretisationError)}, an estimate for the gradient in L¹`,
        ],
        ['Objective', !seeksLeastMass(subject) && figure(record.objective, 6)],
        ['Cost', cost !== undefined && `${figure(cost, 6)}, with the price of the volume`],
      ]),
      points.length > 1 &&
        chart(
          { title: 'Instationarity', points, goal: epsilon, isLog: true },
          'Before each step of the last descent. The dashed line is ε.',
        ),
    ),
    note([
      definitionOf(subject),
      relaxed !== '' &&
        ' Relaxed steps work on grey densities between void and solid. They only give a descent its start, and the certificate is not about them.',
    ]),
  );
}
