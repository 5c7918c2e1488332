import type { JSX } from 'preact';
import { formatNumber } from '../model/format.ts';

export function Table({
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
