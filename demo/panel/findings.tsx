import { CircleAlert, CircleCheck } from 'lucide-preact';
import type { JSX } from 'preact';
import type { RunRecord } from '../../src/index.ts';
import type { PartAnalysis } from '../../src/worker/client.ts';
import { Section } from '../controls/layout.tsx';
import { Table } from '../controls/table.tsx';
import { labelOf, unitAt } from '../model/fields.ts';
import { madeOf } from '../model/figures.ts';
import { formatNumber, formatQuantity } from '../model/format.ts';
import { itemsOf } from '../model/items.ts';
import type { Project } from '../model/project.ts';
import { labelsOf, unitsOf } from '../model/units.ts';
import { Reactions } from './reactions.tsx';

interface Props {
  readonly record: RunRecord | PartAnalysis;
  readonly of: Project;
}

export function Limits({ record, of }: Props): JSX.Element | null {
  const { limits = [] } = madeOf(record);
  if (limits.length === 0) return null;
  const items = itemsOf(of.problem);
  const hasCases = record.cases?.length !== 1;
  return (
    <Section title="Limits">
      <ul class="verdicts">
        {limits.map(({ limit, case: name, value, max, min, met }) => {
          const title = items.find(({ path }) => path === limit)?.title;
          // A safety factor is checked as the stress that it allows.
          const field = title ? `${limit}.max` : limit.replace('safetyFactor', 'vonMises');
          const Icon = met ? CircleCheck : CircleAlert;
          return (
            <li key={limit + name} class={met ? 'met' : 'broken'}>
              <Icon size={14} role="img" aria-label={met ? 'Met' : 'Not met'} />
              <span>
                {title ?? labelOf(field)}
                {hasCases && <small>{name}</small>}
              </span>
              <b>
                {formatNumber(value)} {min ? (met ? '≥' : '<') : met ? '≤' : '>'}{' '}
                {formatQuantity(min ?? max, unitAt(field, unitsOf(of.problem)).symbol)}
              </b>
            </li>
          );
        })}
      </ul>
    </Section>
  );
}

/** How the final design bears its loads. */
export function Findings({ record, of }: Props): JSX.Element | null {
  const units = labelsOf(of.problem);
  const { length, stress } = units;
  const { cases = [] } = madeOf(record);
  if (cases.length === 0) return null;
  const hasSafety = cases.some(({ safetyFactor }) => safetyFactor !== undefined);
  const buckles = cases.some(({ bucklingFactor }) => bucklingFactor !== undefined);
  const atSupports = Math.max(
    ...cases.map(({ maxVonMisesAtSupports = 0 }) => maxVonMisesAtSupports),
  );
  return (
    <Section title="Under load">
      <Table
        label="Case"
        columns={[
          ['Displacement', length],
          ['Stress', stress],
          ...(hasSafety ? [['Safety', 'factor'] as const] : []),
          ...(buckles ? [['Buckling', 'factor'] as const] : []),
        ]}
        rows={cases.map(
          ({
            name,
            maxDisplacement,
            maxVonMises,
            safetyFactor = Infinity,
            bucklingFactor = Infinity,
          }) => [
            name,
            maxDisplacement,
            maxVonMises,
            ...(hasSafety ? [safetyFactor] : []),
            ...(buckles ? [bucklingFactor] : []),
          ],
        )}
      />
      {atSupports > 0 && (
        <p class="aside">
          The table leaves out the stress next to supports and point loads, which reaches{' '}
          {formatQuantity(atSupports, stress)}.
        </p>
      )}
      <details class="fold">
        <summary>Reactions</summary>
        {cases
          .filter(({ reactions }) => reactions.length > 0)
          .map((found) => (
            <div key={found.name} class="stack">
              {cases.length > 1 && <h3>{found.name}</h3>}
              <Reactions found={found} grid={record.grid} units={units} />
            </div>
          ))}
        <p class="aside">What each support puts on the part. Moments are about the origin.</p>
      </details>
    </Section>
  );
}
