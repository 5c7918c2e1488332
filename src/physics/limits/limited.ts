import type { ElasticityModel, Limits } from '../../grid/model.ts';
import { elasticity } from '../elasticity.ts';
import type { Physics } from '../physics.ts';
import { Utilization } from './utilization.ts';

/** Elasticity that lowers the use of its limits in place of the compliance. It serves one run. */
export function limited(model: ElasticityModel, limits: Limits): Physics {
  const calibration: number[] = [];
  return {
    ...elasticity(model),
    peaks: limits.stress !== undefined,
    analyse: (arena, level) => new Utilization(arena, level, model, limits, calibration),
  };
}
