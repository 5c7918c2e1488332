import type { DisplacementLimit, Limits } from '../grid/model.ts';
import type { Layout } from './layout.ts';
import { selectRegion, spread, type Load } from './loads.ts';
import type { Solid } from './material.ts';
import { refuse } from './messages.ts';
import type { RegionReader } from './regions.ts';
import type { ProblemOf } from './schema.ts';

type LimitFields = NonNullable<ProblemOf<'elasticity'>['limits']>;

export function stressLimitOf(
  { vonMises, safetyFactor }: LimitFields,
  { yieldStrength }: Solid,
): Limits['stress'] {
  if (vonMises !== undefined) return { path: 'limits.vonMises', max: vonMises };
  if (safetyFactor === undefined) return undefined;
  const path = 'limits.safetyFactor';
  if (!yieldStrength) refuse(path, 'needs material.yieldStrength, or a named material');
  return { path, max: yieldStrength / safetyFactor };
}

/** Lays the limits on displacement. Their cells stay solid, so that there is something to measure. */
export async function layDisplacementLimits(
  { displacement = [] }: LimitFields,
  caseNames: readonly string[],
  layout: Layout,
  regions: RegionReader,
): Promise<(DisplacementLimit & Pick<Load, 'cells'>)[]> {
  const allAxes = 2 ** layout.grid.cells.length - 1;
  const limits = [];
  for (const [i, { region, max, direction: given, case: name }] of displacement.entries()) {
    const path = `limits.displacement[${i}]`;
    const selection = await selectRegion(region, path, layout, regions);
    if (given) regions.checkVector(given, `${path}.direction`);
    const direction = given?.map((part) => part / Math.hypot(...given));
    const axes =
      direction?.reduce((bits, part, axis) => bits | (+(part !== 0) << axis), 0) ?? allAxes;
    if (selection.nodes.every((node) => (layout.fixed[node] & axes) === axes)) {
      refuse(`${path}.region`, 'cannot move, as the supports hold all its nodes');
    }
    layout.keep(selection.cells);
    const cases = name === undefined ? [...caseNames.keys()] : [caseNames.indexOf(String(name))];
    limits.push({
      path,
      shares: spread(selection, [1]),
      max,
      direction,
      cases,
      cells: selection.cells,
    });
  }
  return limits;
}
