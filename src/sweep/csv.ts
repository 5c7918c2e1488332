import type { Row } from './points.ts';

const MEASURES = ['objective', 'mass', 'volumeFraction', 'seconds'] as const;

function cell(text: string): string {
  // A spreadsheet would run such text as a formula.
  const inert = /^[=+\-@\t\r]/.test(text) && Number.isNaN(Number(text)) ? `'${text}` : text;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A line for each point. One without a result has the status `missing`. */
export function toSweepCsv(rows: readonly Row[]): string {
  const lines = rows.map(({ label, folder, outcome }) => [
    label,
    outcome?.status ?? 'missing',
    ...MEASURES.map((name) => String(outcome?.[name] ?? '')),
    folder,
  ]);
  const header = ['value', 'status', ...MEASURES, 'folder'];
  return [header, ...lines].map((line) => `${line.map(cell).join()}\n`).join('');
}
