import type { RunRecord } from '../../record.ts';
import { percent } from '../../text.ts';
import { html, type Content, type Markup } from './html.ts';
import { isOfDisplacement } from './limits.ts';
import { worstOf, type CaseResponse, type Responses } from './responses.ts';
import { physicsOf, type Subject } from './subject.ts';
import { figure, measure } from './words.ts';

type Tile = readonly [label: string, value: string, detail: Content];

const within = (error?: number): Content => error !== undefined && `± ${percent(error)} `;

function savingTile(subject: Subject): Tile {
  const { mass, solidMass, volumeFraction, units, grid } = subject.result.record;
  if (mass === undefined || solidMass === undefined) {
    return [
      'Volume saved',
      percent(1 - volumeFraction),
      `${percent(volumeFraction)} of the domain is solid`,
    ];
  }
  const detail = `${measure(mass, units?.mass)}, from ${measure(solidMass, units?.mass)} solid`;
  const per =
    grid.cells.length === 2 &&
    !subject.loaded?.model.thickness &&
    `, per ${units?.length ?? 'unit'} of thickness`;
  return ['Mass saved', percent(1 - mass / solidMass), [detail, per]];
}

function elasticTiles(
  cases: readonly CaseResponse[],
  { units, limits = [], shape }: RunRecord,
): Tile[] {
  if (cases.length === 0) return [];
  const where = ({ name }: CaseResponse): Content => cases.length > 1 && `in case “${name}”`;
  const [moved, stressed] = [worstOf(cases, 'displacement'), worstOf(cases, 'stress')];
  const factor = stressed.findings?.safetyFactor;
  const safety: Tile = ['Least safety factor', figure(factor), where(stressed) || 'against yield'];
  const aside = limits.some(isOfDisplacement) && html`<small>limits are on a mean</small>`;
  return [
    ...(factor === undefined ? [] : [safety]),
    [
      'Largest displacement',
      measure(moved.displacement.peak.value, units?.length),
      [within(shape?.error.compliance), where(moved), aside],
    ],
    [
      'Peak von Mises stress',
      measure(stressed.stress.peak.value, units?.stress),
      [within(shape?.error.stress), where(stressed)],
    ],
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
  const own = [savingTile(subject)];
  const hottest = record.shape ? record.shape.maxTemperature : temperature?.peak.value;
  if (hottest !== undefined) {
    const { temperatureRise, thermalResistance, heatFlow } = record.shape ?? {};
    const rise =
      temperatureRise !== undefined &&
      `${measure(temperatureRise, record.units && 'K')} above the coldest sink or air`;
    own.push(['Peak temperature', figure(hottest), rise]);
    if (thermalResistance !== undefined && heatFlow !== undefined) {
      const flow = `at a heat flow of ${measure(heatFlow, record.units && 'W')}`;
      own.push(['Thermal resistance', measure(thermalResistance, record.units && 'K/W'), flow]);
    }
    own.push([
      'Thermal compliance',
      objective,
      [within(record.shape?.error.compliance), 'the objective'],
    ]);
  }
  if (physicsOf(subject) === 'mechanism') {
    own.push([
      'Output travel',
      measure(-record.objective, record.units?.length),
      'in the wanted direction',
    ]);
  }
  return [...own, ...elasticTiles(cases, record)];
}

/** The few figures that matter most. */
export function tiles(subject: Subject, responses: Responses): Markup {
  const items = tilesOf(subject, responses).map(
    ([label, value, detail]) =>
      html`<div>
        <dt>${label}</dt>
        <dd><b>${value}</b>${detail}</dd>
      </div>`,
  );
  return html`<dl class="tiles">${items}</dl>`;
}
