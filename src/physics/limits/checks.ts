import type { Field } from '../../grid/grid.ts';
import type { ElasticityModel, NodalVector } from '../../grid/model.ts';
import type { LimitCheck } from '../../record.ts';

/** A region's mean displacement in one load case. Each case has two fields, and this one first. */
export function meanDisplacement(
  { nodes, values }: NodalVector,
  fields: readonly Field[],
  index: number,
): number[] {
  const { components, values: u } = fields[2 * index];
  return Array.from({ length: components }, (_, axis) =>
    values.reduce((sum, share, i) => sum + share * u[components * nodes[i] + axis], 0),
  );
}

/** Each limit in each of its load cases, from a displacement and a stress field for every case. */
export function checkLimits(model: ElasticityModel, fields: readonly Field[]): LimitCheck[] {
  const { limits, loadCases, singular } = model;
  const check = (limit: string, index: number, value: number, max: number): LimitCheck => ({
    limit,
    case: loadCases[index].name,
    value,
    max,
    met: value <= max,
  });
  const checks = (limits?.displacement ?? []).flatMap(({ path, shares, max, cases }) =>
    cases.map((index) =>
      check(path, index, Math.hypot(...meanDisplacement(shares, fields, index)), max),
    ),
  );
  for (const index of loadCases.keys()) {
    if (!limits?.stress) break;
    const peak = fields[2 * index + 1].values.reduce(
      (most, stress, cell) => (singular?.[cell] ? most : Math.max(most, stress)),
      0,
    );
    checks.push(check(limits.stress.path, index, peak, limits.stress.max));
  }
  return checks;
}
