import type { Model, UnitSymbols } from '../../grid/model.ts';
import type { Problem } from '../../problem/schema.ts';
import { sizesOf } from '../../problem/units.ts';
import { percent } from '../../text.ts';
import { conditionsTable } from './conditions.ts';
import { html, type Content, type Markup } from './html.ts';
import { facts, list, note, section } from './layout.ts';
import { describe } from './regions.ts';
import type { Subject } from './subject.ts';
import { given, measure } from './words.ts';

type Designed = Exclude<Problem, { physics: 'source-control' }>;
type Fact = [term: string, value: Content];

function joined(parts: readonly unknown[], separator = ', '): string {
  return parts.filter(Boolean).join(separator);
}

function materialOf(model: Model, problem: Designed): string | undefined {
  if (model.physics === 'source-control') return undefined;
  const { units } = model;
  const named = typeof problem.material === 'string' ? problem.material : problem.material.name;
  if (model.physics === 'heat') {
    const [solid, empty] = [model.conductivity, model.voidConductivity].map((value) =>
      given(value, units && `W/(${units.length}·K)`),
    );
    return joined([named, `conductivity ${solid}, and ${empty} in the void`], ': ');
  }
  const solid = model.physics === 'elasticity' ? model : undefined;
  const cubicMetres = sizesOf(problem.units).metres ** 3;
  const values = [
    `Young’s modulus ${given(model.youngsModulus, units?.stress)}`,
    `Poisson’s ratio ${given(model.poissonRatio)}`,
    solid?.yieldStrength && `yield strength ${given(solid.yieldStrength, units?.stress)}`,
    solid?.density && `density ${given(solid.density / cubicMetres, units && 'kg/m³')}`,
  ];
  return joined([solid?.materialName ?? named, joined(values)], ': ');
}

const AIMS = {
  elasticity: 'the least compliance',
  heat: 'the least thermal compliance',
  mechanism: 'the most travel of the output',
  'source-control': 'the state nearest to the target',
};

const MAXIMIZED = {
  stiffness: '',
  frequency: 'the highest first frequency',
  buckling: 'the highest buckling factor',
};

function goalOf(problem: Problem): string {
  const hasLimits = 'limits' in problem && problem.limits !== undefined;
  const bound = 'volumeFraction' in problem && problem.volumeFraction;
  if (hasLimits && !bound) return 'the least material that meets the limits';
  return joined([
    ('maximize' in problem && problem.maximize && MAXIMIZED[problem.maximize]) ||
      AIMS[problem.physics],
    bound && `with at most ${percent(bound)} of the domain solid`,
    hasLimits && 'within the limits',
    problem.volumePrice && `at a price of ${given(problem.volumePrice)} for a unit of volume`,
  ]);
}

function rulesOf(problem: Designed, units?: UnitSymbols): string {
  const { symmetry = [], extrude, drawDirection, minMemberSize, overhang } = problem;
  const { draftAngle, toolRadius, sealedCavities } = problem;
  const rules = [
    symmetry.length > 0 && `mirror symmetry along ${symmetry.join(', ')}`,
    extrude && `extruded along ${extrude}`,
    drawDirection &&
      `drawn from ${drawDirection.length > 1 ? 'the mould' : 'a mould of two halves'} along ${drawDirection}`,
    draftAngle && `a draft of ${given(draftAngle)}°`,
    toolRadius && `inner radii of at least ${given(toolRadius, units?.length)}`,
    sealedCavities === false && 'no sealed cavities',
    minMemberSize && `members at least ${given(minMemberSize, units?.length)} thick`,
    overhang &&
      `printed along ${overhang.direction}, with walls that lean at most ${given(overhang.angle ?? 45)}°`,
  ];
  return joined(rules, '; ') || 'no rules';
}

function problemFacts(problem: Problem, model?: Model, units?: UnitSymbols): Fact[] {
  const space: Fact[] = [
    ['Goal', goalOf(problem)],
    ['Domain', describe(problem.domain)],
    ['Kept solid', problem.keepSolid && describe(problem.keepSolid)],
    ['Kept void', problem.keepVoid && describe(problem.keepVoid)],
  ];
  if (problem.physics === 'source-control') {
    const { target, weight } = problem;
    return [
      ...space,
      ['Target', 'formula' in target ? target.formula : `field ${target.field}`],
      ['Measure', weight],
    ];
  }
  return [
    ...space,
    ['Material', model && materialOf(model, problem)],
    ['Manufacture', rulesOf(problem, units)],
    [
      'Filter radius',
      model && 'filterRadius' in model ? measure(model.filterRadius, units?.length) : undefined,
    ],
  ];
}

export function setUpSection({ result, problem, loaded }: Subject): Markup {
  const { units } = result.record;
  const { cells, cellSize, origin } = result.record.grid;
  const { warnings } = result;
  return section(
    'Set-up',
    facts([
      ...(problem ? problemFacts(problem, loaded?.model, units) : []),
      [
        'Grid',
        `${cells.join(' × ')} cells of side ${measure(cellSize, units?.length)}, from ${given(origin)}`,
      ],
      [
        'Units',
        units
          ? joined([units.length, units.force, units.stress, units.mass])
          : 'not stated: figures are in the units of the problem’s own numbers',
      ],
    ]),
    problem
      ? conditionsTable(problem, units)
      : note('The problem was not at hand, so its domain, material and loads are not shown.'),
    warnings.length > 0 &&
      html`<div class="warnings">
        <h3>Warnings</h3>
        ${list(warnings)}
      </div>`,
  );
}
