import type { JSX } from 'preact';
import type { Grid } from '../../src/index.ts';
import { Table } from '../controls/table.tsx';
import type { CaseFigures } from '../model/figures.ts';
import { AXES } from '../model/format.ts';

/** Of a case's largest reaction. Less than this share is what the solver left over. */
const NOISE = 1e-3;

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

export function Reactions({
  found,
  grid,
  units: { force, moment },
}: {
  found: CaseFigures;
  grid: Grid;
  units: Record<'force' | 'moment', string>;
}): JSX.Element {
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
