import type { Field } from '../grid/grid.ts';
import type { ElasticityModel, NodalVector } from '../grid/model.ts';
import type { LimitCheck } from '../record.ts';
import { fieldsOfCase, peakCell } from './stress.ts';

/** A region's mean displacement in one load case. */
function meanDisplacement(
  { nodes, values }: NodalVector,
  fields: readonly Field[],
  index: number,
): number[] {
  const { u, components } = fieldsOfCase(fields, index);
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
  const checks = (limits?.displacement ?? []).flatMap(({ path, shares, max, direction, cases }) =>
    cases.map((index) => {
      const mean = meanDisplacement(shares, fields, index);
      const along = direction?.reduce((sum, part, axis) => sum + part * mean[axis], 0);
      return check(path, index, along === undefined ? Math.hypot(...mean) : Math.abs(along), max);
    }),
  );
  for (const index of loadCases.keys()) {
    if (!limits?.stress) break;
    const { stress } = fieldsOfCase(fields, index);
    const peak = stress[peakCell(stress, singular)];
    checks.push(check(limits.stress.path, index, peak, limits.stress.max));
  }
  return checks;
}
