import type { RunRecord } from '../../record.ts';
import { html, type Content } from './html.ts';
import { section, table } from './layout.ts';
import { measure, percent } from './words.ts';

/** Each limit against what the sharp design reaches. */
export function limitsSection({ limits = [], cases = [], units }: RunRecord): Content {
  if (limits.length === 0) return undefined;
  const rows = limits.map(({ limit, case: name, value, max, met }) => {
    const isDisplacement = limit.startsWith('limits.displacement');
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
  return section('Limits', table('figures', ['Limit', 'Reached', 'At most', 'Verdict'], rows));
}
