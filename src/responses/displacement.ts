import { dot } from '../fem/analysis.ts';
import type { Conditions } from '../grid/conditions.ts';
import { compliance } from './compliance.ts';
import { verifiedLimit, type Constraint } from './response.ts';

/**
 * This share of the loads' own travel counts towards any displacement. Otherwise the lightest part is
 * a limp lever whose large motions just cancel at the region, and no longer do once it is made.
 */
const OF_TRAVEL = 0.1;

/** log(|mean displacement| / max) of a region in one load case, or of its part along a direction. */
export function displacement(
  { cases, grid }: Conditions,
  limit: Conditions['displacementLimits'][number],
  index: number,
): Constraint {
  const ways = limit.direction
    ? [limit.direction]
    : grid.cells.map((_, axis) => [0, 0, 0].with(axis, 1));
  const work = compliance(cases.map((_, each) => +(each === index)));
  let force: number | undefined;
  return {
    margin: 0.005,
    async read(state) {
      const { u } = await state.solution(index);
      const means = ways.map((way) => state.assembly.meanAlong(limit, way));
      const parts = means.map((mean) => dot(mean, u));
      force ??= state.assembly.loadOf(index).reduce((sum, part) => sum + Math.abs(part), 0);
      const done = await work.read(state);
      const travel = force > 0 ? ((OF_TRAVEL * Math.exp(done.value)) / force) ** 2 : 0;
      const square = dot(parts, parts) + travel;
      const density = async (): Promise<Float32Array> => {
        const load = u.map((_, i) =>
          means.reduce((sum, mean, k) => sum + (parts[k] / square) * mean[i], 0),
        );
        const adjoint = await state.adjoint(`${limit.path} ${index}`, load);
        const ofWork = await done.density();
        return state
          .residualDensity(index, u, adjoint)
          .map((part, i) => part + (travel / square) * ofWork[i]);
      };
      return { value: Math.log(square / (1 + OF_TRAVEL ** 2)) / 2 - Math.log(limit.max), density };
    },
    verified: (verdict) => verifiedLimit(verdict, limit.path, cases[index].name),
  };
}
