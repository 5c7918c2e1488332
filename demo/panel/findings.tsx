import { CircleAlert, CircleCheck } from 'lucide-preact';
import type { JSX } from 'preact';
import type { Grid, RunRecord } from '../../src/index.ts';
import { AXES, formatNumber, formatQuantity } from '../model/format.ts';
import { itemsOf } from '../model/items.ts';
import type { Project } from '../model/project.ts';
import { runUnits } from '../state/run.ts';
import { Section } from './fields.tsx';

type Cases = NonNullable<RunRecord['cases']>;

/** Of a case's largest reaction. Less than this share is what the solver left over. */
const NOISE = 1e-3;

function Table({
  label,
  columns,
  rows,
}: {
  label: string;
  columns: readonly (readonly [title: string, unit?: string])[];
  rows: readonly (readonly [name: string, ...values: number[]])[];
}): JSX.Element {
  return (
    <table class="table">
      <thead>
        <tr>
          <th scope="col">{label}</th>
          {columns.map(([title, unit]) => (
            <th key={title} scope="col">
              {title} {unit && <small>{unit}</small>}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, ...values]) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            {values.map((value, i) => (
              <td key={i}>{formatNumber(value)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Resultants({
  label,
  unit,
  rows,
  floor,
}: {
  label: string;
  unit: string;
  rows: (readonly number[])[];
  floor: number;
}): JSX.Element {
  const axes = rows[0].length === 1 ? ['z'] : AXES.slice(0, rows[0].length);
  return (
    <Table
      label={unit ? `${label} (${unit})` : label}
      columns={axes.map((axis) => [axis])}
      rows={rows.map((row, i) => [
        `Support ${i + 1}`,
        ...row.map((value) => (Math.abs(value) > floor ? value : 0)),
      ])}
    />
  );
}

function Reactions({ found, grid }: { found: Cases[number]; grid: Grid }): JSX.Element {
  const { force, moment } = runUnits.value;
  const forces = found.reactions.map((each) => each.force);
  const moments = found.reactions.map((each) => each.moment);
  const largest = (rows: (readonly number[])[]): number => Math.max(...rows.flat().map(Math.abs));
  const arm = Math.hypot(...grid.origin) + grid.cellSize * Math.hypot(...grid.cells);
  return (
    <>
      <Resultants
        label="Force"
        unit={force}
        rows={forces}
        floor={NOISE * Math.max(largest(forces), largest(moments) / arm)}
      />
      <Resultants
        label="Moment"
        unit={moment}
        rows={moments}
        floor={NOISE * Math.max(largest(moments), largest(forces) * grid.cellSize)}
      />
    </>
  );
}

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
