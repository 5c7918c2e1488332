import { CircleAlert, CircleCheck } from 'lucide-preact';
import type { JSX } from 'preact';
import type { RunRecord } from '../../src/index.ts';
import { Section } from '../controls/layout.tsx';
import { Table } from '../controls/table.tsx';
import { formatNumber, formatQuantity } from '../model/format.ts';
import { itemsOf } from '../model/items.ts';
import type { Project } from '../model/project.ts';
import { runUnits } from '../state/session.ts';
import { Reactions } from './reactions.tsx';

function Limits({ record, of }: { record: RunRecord; of: Project }): JSX.Element {
  const { length, stress } = runUnits.value;
  const items = itemsOf(of.problem);
  return (
    <Section title="Limits">
      <ul class="verdicts">
        {record.limits?.map(({ limit, case: name, value, max, met }) => {
          const title = items.find(({ path }) => path === limit)?.title;
          const Icon = met ? CircleCheck : CircleAlert;
          return (
            <li key={limit + name} class={met ? 'met' : 'broken'}>
              <Icon size={14} role="img" aria-label={met ? 'Met' : 'Not met'} />
              <span>
                {title ?? 'Stress'}
                {record.cases?.length !== 1 && <small>{name}</small>}
              </span>
              <b>
                {formatNumber(value)} {met ? '≤' : '>'}{' '}
                {formatQuantity(max, title ? length : stress)}
              </b>
            </li>
          );
        })}
      </ul>
    </Section>
  );
}

/** How the final design bears its loads. */
export function Findings({ record, of }: { record: RunRecord; of: Project }): JSX.Element {
  const { length, stress } = runUnits.value;
  const { cases, limits } = record;
  const hasSafety = cases?.some(({ safetyFactor }) => safetyFactor !== undefined);
  return (
    <>
      {Boolean(limits?.length) && <Limits record={record} of={of} />}
      {cases && (
        <Section title="Under load">
          <Table
            label="Case"
            columns={[
              ['Displacement', length],
              ['Stress', stress],
              ...(hasSafety ? [['Safety', 'factor'] as const] : []),
            ]}
            rows={cases.map(({ name, maxDisplacement, maxVonMises, safetyFactor = Infinity }) => [
              name,
              maxDisplacement,
              maxVonMises,
              ...(hasSafety ? [safetyFactor] : []),
            ])}
          />
          <details class="fold">
            <summary>Reactions</summary>
            {cases.map((found) => (
              <div key={found.name} class="stack">
                {cases.length > 1 && <h3>{found.name}</h3>}
                <Reactions found={found} grid={record.grid} />
              </div>
            ))}
            <p class="aside">What each support puts on the part. Moments are about the origin.</p>
          </details>
        </Section>
      )}
    </>
  );
}
