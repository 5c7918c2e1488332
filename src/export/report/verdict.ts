import type { RunRecord } from '../../record.ts';
import { counted, percent } from '../../text.ts';
import { html, type Content, type Markup } from './html.ts';
import { worstOf, type CaseResponse, type Responses } from './responses.ts';
import { physicsOf, type Subject } from './subject.ts';
import { figure, measure } from './words.ts';

type Tone = 'good' | 'bad' | 'plain';
type Tile = readonly [label: string, value: string, detail: Content];

/** The case that is nearest to yielding, if the material has a yield strength. */
function weakestOf(
  cases: readonly CaseResponse[],
): { factor: number; of: CaseResponse } | undefined {
  const of = cases.length > 0 ? worstOf(cases, 'stress') : undefined;
  const factor = of?.findings?.safetyFactor;
  return of && factor !== undefined ? { factor, of } : undefined;
}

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
  if (problem && 'limits' in problem && problem.limits)
    return ['bad', 'The limits were not checked.'];
  return ['plain', 'No limit on displacement or stress was checked.'];
}

function banner(subject: Subject, { cases }: Responses): Content {
  const verdicts: [Tone, string][] = [];
  const factor = weakestOf(cases)?.factor ?? Infinity;
  if (factor < 1) verdicts.push(['bad', 'The peak stress is above the yield strength.']);
  if (physicsOf(subject) === 'elasticity') verdicts.push(limitsVerdict(subject));
  if (subject.result.record.status === 'interrupted') {
    verdicts.push(['plain', 'The run was interrupted. This is its design so far, fully analysed.']);
  }
  const warnings = subject.result.warnings.length;
  if (warnings > 0) verdicts.push(['plain', `The set-up has ${counted(warnings, 'warning')}.`]);
  if (verdicts.length === 0) return undefined;
  const tones = verdicts.map(([tone]) => tone);
  const [first, ...rest] = verdicts.map(([, words]) => words);
  return html`<p class="verdict ${tones.includes('bad') ? 'bad' : tones[0]}">
    <strong>${first}</strong> ${rest.join(' ')}
  </p>`;
}

function savingTile({ mass, solidMass, volumeFraction, units }: RunRecord): Tile {
  if (mass === undefined || solidMass === undefined) {
    return [
      'Volume saved',
      percent(1 - volumeFraction),
      `${percent(volumeFraction)} of the domain is solid`,
    ];
  }
  const detail = `${measure(mass, units?.mass)}, from ${measure(solidMass, units?.mass)} solid`;
  return ['Mass saved', percent(1 - mass / solidMass), detail];
}

function elasticTiles(cases: readonly CaseResponse[], { units }: RunRecord): Tile[] {
  if (cases.length === 0) return [];
  const where = ({ name }: CaseResponse): Content => cases.length > 1 && `in case “${name}”`;
  const [moved, stressed] = [worstOf(cases, 'displacement'), worstOf(cases, 'stress')];
  const weakest = weakestOf(cases);
  const safety =
    weakest &&
    ([
      'Least safety factor',
      figure(weakest.factor),
      where(weakest.of) || 'against yield',
    ] as const);
  return [
    ...(safety ? [safety] : []),
    ['Largest displacement', measure(moved.displacement.peak.value, units?.length), where(moved)],
    ['Peak von Mises stress', measure(stressed.stress.peak.value, units?.stress), where(stressed)],
  ];
}

function tilesOf(subject: Subject, { cases, temperature, state }: Responses): Tile[] {
  const { record } = subject.result;
  const objective = figure(record.objective);
  if (state) {
    return [
      ['Distance from the target', objective, '½∫(state − target)²'],
      ['Source', percent(record.volumeFraction), 'of the domain'],
    ];
  }
  const tiles = [savingTile(record)];
  if (temperature) {
    tiles.push([
      'Peak temperature',
      measure(temperature.peak.value, record.units && 'K'),
      'above the sinks',
    ]);
    tiles.push(['Thermal compliance', objective, 'the objective']);
  }
  if (physicsOf(subject) === 'mechanism') {
    tiles.push([
      'Output travel',
      measure(-record.objective, record.units?.length),
      'in the wanted direction',
    ]);
  }
  return [...tiles, ...elasticTiles(cases, record)];
}

/** What a reader who looks no further should know. */
export function verdict(subject: Subject, responses: Responses): Markup {
  const tiles = tilesOf(subject, responses).map(
    ([label, value, detail]) =>
      html`<div>
        <dt>${label}</dt>
        <dd><b>${value}</b>${detail}</dd>
      </div>`,
  );
  return html`${banner(subject, responses)}
    <dl class="tiles">${tiles}</dl>`;
}
