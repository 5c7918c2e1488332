import { HewnError } from '../errors.ts';
import { shortened, spelt } from '../text.ts';

export const AXIS_NAMES = ['x', 'y', 'z'] as const;

/** What messages call the parts of one physics. */
export interface Terms {
  readonly support: string;
  readonly load: string;
  /** What a load does to a piece of the domain. */
  readonly loadVerb: string;
  /** What a load is a total of. */
  readonly amount: string;
  /** The fields that keep cells solid. */
  readonly keepers: string;
  /** Whether the state has one component. */
  readonly isScalar?: boolean;
}

/** Text from a file may be of any length, and may hold line ends or a terminal's escapes. */
function presentable(text: string, most: number): string {
  return shortened(spelt(text.slice(0, 2 * most)), most);
}

/** Refuses the input. `where` is the field or file at fault. */
export function refuse(where: string, cause: string): never {
  throw new HewnError('input', `${presentable(where, 600)}: ${presentable(cause, 1200)}`, {
    where,
  });
}

export function formatNumber(value: number): string {
  return String(Number(value.toPrecision(7)));
}

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

export function formatPoint(point: readonly number[]): string {
  return `(${point.map(formatNumber).join(', ')})`;
}

/** A point to about a tenth of a cell. */
export function formatPlace(point: readonly number[], cellSize: number): string {
  const step = 10 ** Math.round(Math.log10(cellSize) - 1);
  return formatPoint(point.map((c) => step * Math.round(c / step)));
}

export function formatList(words: readonly string[], joiner: 'and' | 'or'): string {
  if (words.length < 2) return words.join('');
  return `${words.slice(0, -1).join(', ')} ${joiner} ${words.at(-1)}`;
}

/** A word from a file, short enough for a message. */
export function quote(word: string): string {
  return `"${presentable(word, 100)}"`;
}

/** The number of the line that holds an offset, and the offset at which that line starts. */
export function lineAt(text: string, offset: number): { line: number; start: number } {
  const ends = /\r\n?|\n/g;
  let [line, start] = [1, 0];
  for (; ends.test(text) && ends.lastIndex <= offset; line++) start = ends.lastIndex;
  return { line, start };
}

export function lineAndColumn(text: string, offset: number): string {
  const { line, start } = lineAt(text, offset);
  return `line ${line}, column ${offset - start + 1}`;
}
