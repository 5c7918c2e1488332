import { signedLogarithm } from '../grid/compliance-scale.ts';
import type { Response } from './response.ts';

/** log Σ weight·(fᵀu − rᵀū), with a weight for each load case. It is its own adjoint. */
export function compliance(weights: readonly number[]): Response {
  const cases = [...weights.keys()].filter((index) => weights[index] > 0);
  return {
    async read(state) {
      let sum = 0;
      for (const index of cases) sum += weights[index] * (await state.solution(index)).energy;
      const { crossWork = 0, cases: given } = state.conditions;
      const { value, derivative } = signedLogarithm(
        sum,
        cases.some((index) => given[index].moves) ? crossWork : 0,
      );
      const density = async (): Promise<Float32Array> => {
        const all = new Float32Array(state.surface.count);
        for (const index of cases) {
          const { u } = await state.solution(index);
          const part = state.residualDensity(index, u, u, 2);
          for (let i = 0; i < all.length; i++) all[i] += weights[index] * derivative * part[i];
        }
        return all;
      };
      return { value, density };
    },
  };
}
