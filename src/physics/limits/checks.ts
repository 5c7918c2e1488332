import { dimensionOf, type Field } from '../../grid/grid.ts';
import type { ElasticityModel, NodalVector } from '../../grid/model.ts';
import type { LimitCheck } from '../../record.ts';

function meanLength({ nodes, values }: NodalVector, u: Float32Array, dimension: number): number {
  const mean = Array.from({ length: dimension }, (_, axis) =>
    values.reduce((sum, share, i) => sum + share * u[dimension * nodes[i] + axis], 0),
  );
  return Math.hypot(...mean);
}

/** Each limit in each of its load cases, from a displacement and a stress field for every case. */
export function checkLimits(model: ElasticityModel, fields: readonly Field[]): LimitCheck[] {
  const { grid, limits, loadCases, singular } = model;
  const check = (limit: string, index: number, value: number, max: number): LimitCheck => ({
    limit,
    case: loadCases[index].name,
    value,
    max,
    met: value <= max,
  });
  const checks = (limits?.displacement ?? []).flatMap(({ path, shares, max, cases }) =>
    cases.map((index) =>
      check(path, index, meanLength(shares, fields[2 * index].values, dimensionOf(grid)), max),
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
