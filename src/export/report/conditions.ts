import type { UnitSymbols } from '../../grid/model.ts';
import type { Problem } from '../../problem/schema.ts';
import { html, type Content } from './html.ts';
import { table, type Row } from './layout.ts';
import { describe } from './regions.ts';
import { given, momentUnit } from './words.ts';

type Elasticity = Extract<Problem, { physics: 'elasticity' }>;

function holdingOf(
  { fix = [], stiffness, displacement, case: moving = 'default' }: Elasticity['supports'][number],
  units?: UnitSymbols,
): string {
  if (stiffness) return `spring of ${given(stiffness, units && `${units.force}/${units.length}`)}`;
  const names = fix.map((name) => (name.length > 1 ? `the ${name} direction` : name));
  const moved =
    displacement && `, moved by ${given(displacement, units?.length)} in case “${moving}”`;
  return `held along ${names.join(', ').toLowerCase()}${moved ?? ''}`;
}

function supportRows({ supports }: Pick<Elasticity, 'supports'>, units?: UnitSymbols): Row[] {
  return supports.map((support, i) => [
    `Support ${i + 1}`,
    holdingOf(support, units),
    describe(support.region),
  ]);
}

const placeOf = (at?: readonly number[]): string => (at ? ` at ${given(at)}` : '');

function actionOf(load: NonNullable<Elasticity['loads']>[number], units?: UnitSymbols): string {
  if (load.force) return `force ${given(load.force, units?.force)}${placeOf(load.at)}`;
  if (load.bearing) return `bearing load ${given(load.bearing, units?.force)}`;
  if (load.pressure !== undefined) return `pressure ${given(load.pressure, units?.stress)}`;
  if (load.torque !== undefined) return `torque ${given(load.torque, momentUnit(units))}`;
  if (load.gravity) return `gravity along ${load.gravity.replace('-', '−')}`;
  return `acceleration ${given(load.acceleration ?? [], units && `${units.length}/s²`)}`;
}

function elasticRows(problem: Elasticity, units?: UnitSymbols): Row[] {
  const { loads = [], limits } = problem;
  const weights = new Map(Object.entries(problem.caseWeights ?? {}));
  const hasCases = loads.some((load) => load.case !== undefined) || weights.size > 0;
  const loadRows = loads.map((load, i) => {
    const name = String(load.case ?? 'default');
    const weight = weights.size > 0 && `, weight ${given(weights.get(name) ?? 1)}`;
    return [
      `Load ${i + 1}`,
      [
        actionOf(load, units),
        load.rigid && ', on a rigid region',
        hasCases && html`<small>case “${name}”${weight}</small>`,
      ],
      load.region ? describe(load.region) : 'the whole part',
    ];
  });
  const limitRows: Row[] = (limits?.displacement ?? []).map(
    ({ region, max, direction, case: name }, i) => [
      `Limit ${i + 1}`,
      [
        `mean displacement${direction ? ` along ${given(direction)}` : ''} at most ${given(max, units?.length)}`,
        name !== undefined && html`<small>case “${name}”</small>`,
      ],
      describe(region),
    ],
  );
  if (limits?.vonMises) {
    limitRows.push([
      `Limit ${limitRows.length + 1}`,
      `von Mises stress at most ${given(limits.vonMises, units?.stress)}`,
      'the whole part',
    ]);
  }
  if (limits?.safetyFactor) {
    limitRows.push([
      `Limit ${limitRows.length + 1}`,
      `safety factor at least ${given(limits.safetyFactor)}`,
      'the whole part',
    ]);
  }
  for (const words of [
    limits?.frequency && `lowest frequency at least ${given(limits.frequency, 'Hz')}`,
    limits?.bucklingFactor && `buckling factor at least ${given(limits.bucklingFactor)}`,
  ]) {
    if (words) limitRows.push([`Limit ${limitRows.length + 1}`, words, 'the whole part']);
  }
  const massRows = (problem.masses ?? []).map(({ region, mass, at }, i) => [
    `Mass ${i + 1}`,
    given(mass, units?.mass) + placeOf(at),
    describe(region),
  ]);
  return [...supportRows(problem, units), ...massRows, ...loadRows, ...limitRows];
}

function rowsOf(problem: Problem, units?: UnitSymbols): Row[] {
  switch (problem.physics) {
    case 'elasticity':
      return elasticRows(problem, units);
    case 'heat':
      return [
        ...(problem.sinks ?? []).map(({ region, temperature = 0 }, i) => [
          `Sink ${i + 1}`,
          `held at ${given(temperature)}`,
          describe(region),
        ]),
        ...(problem.convection ?? []).map(({ region, coefficient, ambient }, i) => [
          `Convection ${i + 1}`,
          `${given(coefficient, units && `W/(${units.length}²·K)`)}, to air at ${given(ambient)}`,
          region ? describe(region) : 'the design’s own surface',
        ]),
        ...(problem.sources ?? []).map(({ region, power }, i) => [
          `Source ${i + 1}`,
          `power ${given(power, units && 'W')}`,
          describe(region),
        ]),
      ];
    case 'mechanism': {
      const { input, output } = problem;
      const spring = (stiffness: number): Content =>
        html`<small
          >against a spring of ${given(stiffness, units && `${units.force}/${units.length}`)}</small
        >`;
      return [
        ...supportRows(problem, units),
        [
          'Input',
          [`force ${given(input.force, units?.force)}`, spring(input.stiffness)],
          describe(input.region),
        ],
        [
          'Output',
          [`to move along ${given(output.direction)}`, spring(output.stiffness)],
          describe(output.region),
        ],
      ];
    }
    case 'source-control':
      return [];
  }
}

/** What holds the part, what acts on it, and what it must meet, as the problem gives them. */
export function conditionsTable(problem: Problem, units?: UnitSymbols): Content {
  const rows = rowsOf(problem, units);
  return rows.length > 0 && table('words', ['Condition', 'What', 'Where'], rows);
}
