import { elasticity } from '../elasticity.ts';
import type { Physics } from '../physics.ts';
import type { LimitedProblem } from './gauged-case.ts';
import { Utilization } from './utilization.ts';

/** Elasticity that lowers the use of its limits in place of the compliance. It serves one run. */
export function limited(problem: LimitedProblem): Physics {
  const calibration: number[] = [];
  return {
    ...elasticity(problem.model),
    peaks: problem.limits.stress !== undefined,
    analyse: (arena, level) => new Utilization(arena, level, problem, calibration),
  };
}
