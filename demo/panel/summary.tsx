import { TriangleAlert } from 'lucide-preact';
import type { JSX } from 'preact';
import { Section } from '../controls/layout.tsx';
import { formatMass, formatNumber, formatPercent, formatQuantity } from '../model/format.ts';
import { sentenceOf } from '../model/wording.ts';
import { isOutdated, runUnits, runWarnings, shownSolves, type Session } from '../state/session.ts';

const ENDINGS = {
  stationary: 'No small change improves this design by more than the tolerance.',
  'resolution-limit': 'No step that the resolution allows improves this design.',
  'iteration-limit': 'The run used all of its steps.',
  interrupted: 'The run was stopped. This is the design so far.',
};

function objectiveOf({ of, result }: Session): [name: string, unit: string] {
  const { moment, length, power } = runUnits.value;
  switch (of.problem.physics) {
    case 'elasticity':
      // The search under limits has an objective of its own.
      return of.problem.limits && !result ? ['Objective', ''] : ['Compliance', moment];
    case 'heat':
      return ['Thermal compliance', power && 'W·K'];
    case 'mechanism':
      return ['Objective', length];
    default:
      return ['Objective', ''];
  }
}

/** The figures of the result, or of the design that the run has reached. */
export function Summary({ session }: { session: Session }): JSX.Element {
  const record = session.result?.record;
  const latest = record ?? session.progress ?? session.steps.at(-1);
  const [name, unit] = objectiveOf(session);
  const seconds = record?.seconds ?? session.progress?.seconds;
  const { mass, solidMass, grid } = record && 'grid' in record ? record : {};
  const thickness = formatQuantity(1, runUnits.value.length);
  const figures = [
    ...(mass !== undefined && solidMass
      ? [
          [
            grid?.cells.length === 2 ? `Mass, ${thickness} thick` : 'Mass',
            formatMass(mass, runUnits.value.mass),
          ],
          [
            'Saved',
            `${formatPercent(1 - mass / solidMass)} of ${formatMass(solidMass, runUnits.value.mass)}`,
          ],
        ]
      : []),
    [name, latest && formatQuantity(latest.objective, unit, 4)],
    [
      session.of.problem.physics === 'ode' ? 'Time switched on' : 'Material used',
      latest && formatPercent(latest.volumeFraction),
    ],
    record && 'switchingTimes' in record
      ? ['Switches', String(record.switchingTimes.length)]
      : shownSolves.value
        ? ['Iterations', String(shownSolves.value.length)]
        : ['Trial steps', String(session.steps.length)],
    ['Time', seconds !== undefined && formatQuantity(seconds, 's', seconds < 10 ? 2 : 3)],
  ] as const;
  const warnings = [
    ...(isOutdated.value ? ['The set-up has changed since this run.'] : []),
    ...runWarnings.value.map((warning) => sentenceOf(warning, session.of)),
  ];
  return (
    <Section title={record ? 'Outcome' : 'So far'}>
      {warnings.map((warning) => (
        <p key={warning} class="note warning">
          <TriangleAlert size={14} aria-hidden />
          <span>{warning}</span>
        </p>
      ))}
      <dl class="figures">
        {figures.map(([term, value]) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{value || '–'}</dd>
          </div>
        ))}
      </dl>
      {record && (
        <p class="aside">
          {ENDINGS[record.status]} Instationarity {formatNumber(record.instationarity, 2)},
          tolerance {formatNumber(record.epsilon, 2)}.
        </p>
      )}
    </Section>
  );
}
