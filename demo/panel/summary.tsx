import type { JSX } from 'preact';
import { belowEpsilon, relaxedPhases, type Certificate } from '../../src/certificate.ts';
import { Button } from '../controls/buttons.tsx';
import { Section } from '../controls/layout.tsx';
import { lacksVerification, mainFigures, shareLabel, type Figure } from '../model/figures.ts';
import { formatNumber, formatPercent, formatQuantity } from '../model/format.ts';
import type { KeptRun, Session } from '../model/runs.ts';
import { restoreSetUp } from '../state/browsing.ts';
import { verifyAnew } from '../state/run.ts';
import { cursor, isOutdated, runWarnings, shownRun, shownSolves } from '../state/session.ts';
import { frame } from '../state/view.ts';
import { EstimatedError, Figures, Warnings } from './figures.tsx';

const ENDINGS = {
  stationary: 'No small change improves this design by more than the tolerance.',
  'resolution-limit': 'No step that the resolution allows improves this design.',
  'iteration-limit': 'The run used all of its steps.',
  interrupted: 'The run was stopped. This is the design so far.',
};

function Ending({ record }: { record: Certificate }): JSX.Element {
  const [below, relaxed] = [belowEpsilon(record), relaxedPhases(record)];
  return (
    <p class="aside">
      {below && record.status !== 'interrupted'
        ? `At the end, ${below.replace('ε', 'the tolerance')}.`
        : ENDINGS[record.status]}{' '}
      {Number.isFinite(record.instationarity) &&
        `Instationarity ${formatNumber(record.instationarity, 2)}, tolerance ${formatNumber(record.epsilon, 2)}.`}
      {relaxed && ` Steps on relaxed densities: ${relaxed}.`}
    </p>
  );
}

/** The search has an objective of its own, which is not that of the part. */
function searchFigures(
  session: Session,
  at?: Record<'objective' | 'volumeFraction', number>,
): Figure[] {
  return [
    ['Objective', formatNumber(at?.objective ?? NaN, 4)],
    [shareLabel(session), at ? formatPercent(at.volumeFraction) : '–'],
  ];
}

function effortOf({ result, progress, steps }: Session): Figure[] {
  const record = result?.record;
  const seconds = record?.seconds ?? progress?.seconds ?? 0;
  return [
    record && 'switchingTimes' in record
      ? ['Switches', String(record.switchingTimes.length)]
      : shownSolves.value
        ? ['Iterations', String(shownSolves.value.length)]
        : ['Trial steps', String(steps.length)],
    ['Time', formatQuantity(seconds, 's', seconds < 10 ? 2 : 3)],
  ];
}

function Verification({ run }: { run: KeptRun }): JSX.Element {
  if (!lacksVerification(run))
    return <EstimatedError record={run.record} on="the shape that you download" />;
  return (
    <div class="note warning unverified">
      <span>
        Not verified. These figures are those of the cells, and the shape may differ much from them.
      </span>
      {run.record.status !== 'interrupted' && (
        <Button label="Refine and verify" onClick={verifyAnew} />
      )}
    </div>
  );
}

export function OtherSetUp(): JSX.Element | null {
  if (!isOutdated.value) return null;
  return (
    <div class="note todo other-set-up">
      <span>
        This run is shown with its own set-up, which differs from the one that you are editing.
      </span>
      <Button label="Use its set-up" onClick={restoreSetUp} />
    </div>
  );
}

/** The figures of the design in view: the result, one of its replay, or the run's latest. */
export function Summary({ session }: { session: Session }): JSX.Element {
  const record = session.result?.record;
  if (cursor.value !== undefined) {
    return (
      <Section title="Replay">
        <Figures figures={searchFigures(session, frame.value)} />
        <Button label="Back to the latest design" onClick={() => (cursor.value = undefined)} />
      </Section>
    );
  }
  const figures = record
    ? mainFigures({ of: session.of, record })
    : searchFigures(session, session.progress ?? session.steps.at(-1));
  return (
    <Section title={shownRun.value ? `Run ${shownRun.value.number}` : 'So far'}>
      <OtherSetUp />
      <Warnings warnings={runWarnings.value} of={session.of} />
      <Figures figures={[...figures, ...effortOf(session)]} />
      {shownRun.value && <Verification run={shownRun.value} />}
      {record && <Ending record={record} />}
    </Section>
  );
}
