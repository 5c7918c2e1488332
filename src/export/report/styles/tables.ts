import { html } from '../html.ts';

export const TABLES = html`<style>
  .table {
    overflow-x: auto;
  }
  table {
    width: 100%;
    border-collapse: collapse;
    font-size: 0.875rem;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    padding: 0.35rem 0.5rem;
    border-bottom: 1px solid var(--line);
    font-weight: 400;
    text-align: left;
    vertical-align: top;
  }
  tr > :first-child {
    min-width: 5.5rem;
    padding-left: 0;
  }
  tr > :last-child {
    padding-right: 0;
  }
  thead th {
    border-color: var(--faint);
    color: var(--faint);
    font-size: 0.8125rem;
    font-weight: 600;
    overflow-wrap: normal;
    vertical-align: bottom;
  }
  .figures tr > :not(:first-child) {
    text-align: right;
  }
  .figures td {
    white-space: nowrap;
  }
  .sums tbody tr:last-child > * {
    border: 0;
    color: var(--faint);
  }
  .sums tbody tr:nth-last-child(2) > * {
    border-color: var(--faint);
  }
  .facts {
    display: grid;
    grid-template-columns: minmax(6.5rem, max-content) 1fr;
    gap: 0.35rem 1.25rem;
  }
  .words td:last-child {
    width: 50%;
  }
  .warnings {
    padding: 0.8rem 1rem;
    border-radius: 4px;
    background: #fdf5e3;
  }
  .facts dt {
    color: var(--faint);
  }
</style>`;
