import { counted } from '../../text.ts';
import { bucklingVerdict } from '../../verdict.ts';
import { html, type Content } from './html.ts';
import { tightestCheck } from './limits.ts';
import type { Responses } from './responses.ts';
import { physicsOf, type Subject } from './subject.ts';

type Tone = 'good' | 'bad' | 'plain';

function limitsVerdict({ result, problem }: Subject): [Tone, string] {
  const { limits = [] } = result.record;
  const broken = limits.filter(({ met }) => !met).length;
  if (broken > 0) {
    return [
      'bad',
      `Limits not met: the design fails ${broken} of ${counted(limits.length, 'check')}.`,
    ];
  }
  if (limits.length > 0) return ['good', 'The design meets every limit.'];
  if (result.record.sizing ?? (problem && 'limits' in problem && problem.limits))
    return ['bad', 'The limits were not checked.'];
  return ['plain', 'No limit on displacement or stress was checked.'];
}

/** What a reader who looks no further should know. */
export function verdict(subject: Subject, { cases }: Responses): Content {
  const verdicts: [Tone, string][] = [];
  const { record } = subject.result;
  const buckles = bucklingVerdict(record.shape?.cases);
  if (buckles) verdicts.push(['bad', `The part ${buckles}`]);
  const yields = cases.some(({ findings }) => (findings?.safetyFactor ?? Infinity) < 1);
  if (yields) verdicts.push(['bad', 'The peak stress is above the yield strength.']);
  const physics = physicsOf(subject);
  const isCarried = Number.isFinite(record.objective);
  if (!isCarried) verdicts.push(['bad', 'The shape does not carry its loads.']);
  if (physics === 'elasticity') verdicts.push(limitsVerdict(subject));
  if (!record.shape && physics !== 'source-control') {
    verdicts.push(['plain', 'The shape was not verified, and all figures are of the cells.']);
  }
  if (isCarried && record.limits?.length) {
    verdicts.push(['plain', tightestCheck(record.limits, record)]);
    verdicts.push(['plain', 'Fatigue is not checked.']);
  }
  if (record.status === 'interrupted') {
    verdicts.push(['plain', 'The run was interrupted. This is its design so far.']);
  }
  const warnings = subject.result.warnings.length;
  if (warnings > 0) verdicts.push(['plain', `See ${counted(warnings, 'warning')} under Set-up.`]);
  if (verdicts.length === 0) return undefined;
  const tones = verdicts.map(([tone]) => tone);
  const [first, ...rest] = verdicts.map(([, words]) => words);
  return html`<p class="verdict ${tones.includes('bad') ? 'bad' : tones[0]}">
    <strong>${first}</strong> ${rest.join(' ')}
  </p>`;
}
