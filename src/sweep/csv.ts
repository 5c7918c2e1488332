import type { Row } from './points.ts';

const COLUMNS: Record<string, (row: Row) => string | number | boolean | undefined> = {
  value: ({ label }) => label,
  status: ({ outcome }) => outcome?.status ?? 'missing',
  objective: ({ outcome }) => outcome?.objective,
  mass: ({ outcome }) => outcome?.mass,
  volumeFraction: ({ outcome }) => outcome?.volumeFraction,
  seconds: ({ outcome }) => outcome?.seconds,
  folder: ({ folder }) => folder,
  weighedMass: ({ outcome }) => outcome?.weighed?.mass,
  limitsMet: ({ outcome }) => outcome?.limits?.met,
  utilization: ({ outcome }) => outcome?.limits?.utilization,
  verified: ({ outcome }) => outcome?.verified,
};

/** Where a spreadsheet would start a formula. In much of Europe, it splits lines at semicolons. */
const FORMULA = /(^|;)(?=[\s"]*[=+\-@])/g;

function cell(value: string | number | boolean = ''): string {
  const text = value === Infinity ? '' : String(value);
  const inert = /^-[\d.]+(e[+-]?\d+)?$/.test(text) ? text : text.replace(FORMULA, "$1'");
  return /[",;\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A line for each point. One without a result has the status `missing`. */
export function toSweepCsv(rows: readonly Row[]): string {
  const lines = rows.map((row) => Object.values(COLUMNS).map((column) => cell(column(row))));
  return [Object.keys(COLUMNS), ...lines].map((line) => `${line.join()}\n`).join('');
}
