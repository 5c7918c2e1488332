import type { LimitCheck, RunRecord } from '../../record.ts';
import { percent } from '../../text.ts';
import { html, type Content } from './html.ts';
import { note, section, table } from './layout.ts';
import { measure } from './words.ts';

function isOfDisplacement({ limit }: Pick<LimitCheck, 'limit'>): boolean {
  return limit.startsWith('limits.displacement');
}

/** Each limit against what the sharp design reaches. */
export function limitsSection({ limits = [], cases = [], units }: RunRecord): Content {
  if (limits.length === 0) return undefined;
  const rows = limits.map(({ limit, case: name, value, max, met }) => {
    const isDisplacement = isOfDisplacement({ limit });
    const unit = isDisplacement ? units?.length : units?.stress;
    const quantity = isDisplacement ? 'Mean displacement' : 'Von Mises stress';
    const source = limit.replace(/^limits\./, '') + (cases.length > 1 ? `, case “${name}”` : '');
    return [
      html`${quantity}<small>${source}</small>`,
      measure(value, unit),
      measure(max, unit),
      html`<b class="${met ? 'good' : 'bad'}">${met ? 'met' : 'not met'}</b
        ><small>${percent(value / max)} used</small>`,
    ];
  });
  return section(
    'Limits',
    table('figures', ['Limit', 'Reached', 'At most', 'Verdict'], rows),
    limits.some(isOfDisplacement) &&
      note(
        'A limit on displacement is on the mean over its region. Other points may move further.',
      ),
  );
}
