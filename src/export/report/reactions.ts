import { AXIS_NAMES } from '../../problem/messages.ts';
import type { CaseFindings, Resultant, RunRecord } from '../../record.ts';
import type { Markup } from './html.ts';
import { pair, table } from './layout.ts';
import { figure, momentUnit, titled } from './words.ts';

/** Below this share, a value is past the fourth digit of a table's largest, and is the solver's noise. */
const NOISE = 5e-5;

function balance({ load, reactions }: CaseFindings, part: keyof Resultant, title: string): Markup {
  const vectors = [...reactions, load].map((resultant) => resultant[part]);
  const largest = vectors.flat().reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const cells = (vector: readonly number[]): string[] =>
    vector.map((value) => figure(Math.abs(value) < NOISE * largest ? 0 : value));
  const sum = load[part].map((_, k) => vectors.reduce((total, vector) => total + vector[k], 0));
  const axes = sum.length === 1 ? ['z'] : AXIS_NAMES.slice(0, sum.length);
  return table(
    'figures sums',
    [title, ...axes],
    [
      ...reactions.map((reaction, i) => [`Support ${i + 1}`, ...cells(reaction[part])]),
      ['Loads', ...cells(load[part])],
      ['Out of balance', ...sum.map((value) => figure(value, 2))],
    ],
  );
}

/** What each support puts on the part, and what is left when the loads are added. */
export function reactionTables(findings: CaseFindings, { units }: RunRecord): Markup {
  return pair(
    balance(findings, 'force', titled('Force', units?.force)),
    balance(findings, 'moment', titled('Moment', momentUnit(units))),
  );
}
