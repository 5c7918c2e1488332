import type { LimitCheck, RunRecord } from '../../record.ts';
import { percent } from '../../text.ts';
import { shareUsed } from '../../verdict.ts';
import { html, type Content } from './html.ts';
import { note, section, table } from './layout.ts';
import { figure, measure } from './words.ts';

export function isOfDisplacement({ limit }: LimitCheck): boolean {
  return limit.startsWith('limits.displacement');
}

const MODAL: Partial<Record<string, readonly [quantity: string, unit?: string]>> = {
  'limits.frequency': ['Lowest frequency', 'Hz'],
  'limits.bucklingFactor': ['Buckling factor'],
};

/** A check in words. A limit on displacement has the number that the set-up gives it. */
function worded(
  check: LimitCheck,
  { cases = [], units }: RunRecord,
): Record<'quantity' | 'scope' | 'value' | 'max', string> {
  const index = /\[(\d+)\]/.exec(check.limit)?.[1];
  const [quantity, unit] =
    MODAL[check.limit] ??
    (isOfDisplacement(check)
      ? ['Mean displacement', units?.length]
      : ['Von Mises stress', units?.stress]);
  const scope = [
    index && `limit ${Number(index) + 1}`,
    check.direction && `along (${check.direction.map((part) => figure(part)).join(', ')})`,
    check.limit === 'limits.safetyFactor' && 'against yield strength ÷ safety factor',
    check.case && cases.length > 1 && `case “${check.case}”`,
  ];
  return {
    quantity,
    scope: scope.filter(Boolean).join(', '),
    value: measure(check.value, unit),
    max: check.min ? `at least ${measure(check.min, unit)}` : measure(check.max, unit),
  };
}

/** The check that is nearest to its limit, or furthest past it. */
export function tightestCheck(limits: readonly LimitCheck[], record: RunRecord): string {
  const tightest = limits.reduce((a, b) => (shareUsed(b) > shareUsed(a) ? b : a));
  const { quantity, scope, value, max } = worded(tightest, record);
  return `${quantity}${scope && ` (${scope})`} governs: ${value}, where ${max} is allowed.`;
}

/** Each limit against what the shape reaches. */
export function limitsSection(record: RunRecord): Content {
  const { limits = [] } = record;
  if (limits.length === 0) return undefined;
  const rows = limits.map((check) => {
    const { quantity, scope, value, max } = worded(check, record);
    return [
      html`${quantity}<small>${scope}</small>`,
      value,
      max,
      html`<b class="${check.met ? 'good' : 'bad'}">${check.met ? 'met' : 'not met'}</b
        ><small>${Number.isFinite(check.value) && `${percent(shareUsed(check))} used`}</small>`,
    ];
  });
  return section(
    'Limits',
    table(
      'figures',
      ['Limit', 'Reached', limits.some(({ min }) => min) ? 'Allowed' : 'At most', 'Verdict'],
      rows,
    ),
    limits.some(isOfDisplacement) &&
      note(
        'A limit on displacement is on the mean over its region. Other points may move further.',
      ),
  );
}
