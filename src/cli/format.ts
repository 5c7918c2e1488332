import type { Grid, RunRecord } from '../index.ts';
import { shortened, spelt } from '../text.ts';

const LONGEST_NAME = 60;

export function formatNumber(value: number): string {
  const isPlain = value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e6);
  const rounded = Number(value.toPrecision(6));
  return isPlain ? String(rounded) : rounded.toExponential();
}

/** A figure from an analysis, which deserves no more than four digits. */
export function formatFigure(value: number, unit?: string): string {
  return `${formatNumber(Number(value.toPrecision(4)))}${unit ? ` ${unit}` : ''}`;
}

/** A user's name for something, in quotes. */
export function formatName(name: string): string {
  return `"${shortened(name, LONGEST_NAME)}"`;
}

export function formatGrid({ cells, cellSize, origin }: Grid): string {
  const corner = origin.map(formatNumber).join(', ');
  return `${cells.join(' × ')} cells of side ${formatNumber(cellSize)}, from (${corner})`;
}

export function formatBackend({ adapter, software, reason }: RunRecord['backend']): string {
  if (reason) return `${adapter} (there is ${reason})`;
  return software ? `${adapter} (software: a GPU emulated on the CPU)` : adapter;
}

/** One line for each label and value, with the values aligned. */
export function formatTable(rows: readonly (readonly [label: string, value: string])[]): string {
  const cells = rows.map((row) => row.map(spelt));
  const width = cells.reduce((widest, [label]) => Math.max(widest, label.length), 0);
  return cells.map(([label, value]) => `${label.padEnd(width)}  ${value}`).join('\n');
}
