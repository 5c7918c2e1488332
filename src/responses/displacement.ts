import { dot } from '../fem/analysis.ts';
import type { Conditions } from '../grid/conditions.ts';
import { verifiedLimit, type Constraint } from './response.ts';

/** Of the limit. It rounds off the logarithm where the region passes through its place of rest. */
const AT_REST = 0.05;

/** log(|mean displacement| / max) of a region in one load case, or of its part along a direction. */
export function displacement(
  { cases, grid }: Conditions,
  limit: Conditions['displacementLimits'][number],
  index: number,
): Constraint {
  const ways = limit.direction
    ? [limit.direction]
    : grid.cells.map((_, axis) => [0, 0, 0].with(axis, 1));
  return {
    margin: 0.005,
    async read(state) {
      const { u } = await state.solution(index);
      const means = ways.map((way) => state.assembly.meanAlong(limit, way));
      const parts = means.map((mean) => dot(mean, u));
      const square = dot(parts, parts) + (AT_REST * limit.max) ** 2;
      const density = async (): Promise<Float32Array> => {
        const load = u.map((_, i) =>
          means.reduce((sum, mean, k) => sum + (parts[k] / square) * mean[i], 0),
        );
        return state.residualDensity(index, u, await state.adjoint(`${limit.path} ${index}`, load));
      };
      return { value: Math.log(square / (1 + AT_REST ** 2)) / 2 - Math.log(limit.max), density };
    },
    verified: (verdict) => verifiedLimit(verdict, limit.path, cases[index].name),
  };
}
