import type { Conditions } from '../grid/conditions.ts';
import { buckling, bucklingLimits } from '../responses/buckling.ts';
import { compliance } from '../responses/compliance.ts';
import { displacement } from '../responses/displacement.ts';
import { frequency, frequencyLimits } from '../responses/frequency.ts';
import { weightedSum, type Constraint, type Response } from '../responses/response.ts';
import { StressLimit } from '../responses/stress.ts';
import { volume } from '../responses/volume.ts';

/** What a descent is for. It knows none of these by name. */
export interface Goal {
  readonly objective: Response;
  readonly constraints: readonly Constraint[];
}

/** What `maximize` can name. */
const OBJECTIVES: Record<
  NonNullable<Conditions['maximize']>,
  (conditions: Conditions) => Response
> = {
  stiffness: ({ cases }) => compliance(cases.map(({ weight }) => weight)),
  frequency: () => frequency(),
  buckling: ({ cases }) => buckling([...cases.keys()]),
};

/** Each gives the constraints of one kind that a problem has. A new kind is one more line. */
const CONSTRAINTS: readonly ((conditions: Conditions) => Constraint[])[] = [
  (c) =>
    c.displacementLimits.flatMap((limit) =>
      limit.cases.map((index) => displacement(c, limit, index)),
    ),
  (c) =>
    c.cases.flatMap((_, index) =>
      c.stressLimit ? [new StressLimit(c, c.stressLimit, index)] : [],
    ),
  frequencyLimits,
  bucklingLimits,
];

/**
 * Of each case's compliance, beside the mass. Without it the lightest part is a lever that holds a
 * limited region still while the rest gives way, and a case without limits has no load path.
 */
const STIFFNESS_WEIGHT = 0.02;

/** The best shape of a volume, or without one the lightest. `domainVolume` is an area in 2D. */
export function goalOf(conditions: Conditions, domainVolume: number): Goal {
  const { cases, thickness, volumeFraction } = conditions;
  const limits = CONSTRAINTS.flatMap((kind) => kind(conditions));
  if (volumeFraction !== undefined) {
    const bound = volume(volumeFraction * domainVolume, thickness);
    return {
      objective: OBJECTIVES[conditions.maximize ?? 'stiffness'](conditions),
      constraints: [bound, ...limits],
    };
  }
  const stiffnesses = cases.map(
    (_, own) =>
      [
        STIFFNESS_WEIGHT / cases.length,
        compliance(cases.map((_, index) => +(index === own))),
      ] as const,
  );
  return {
    objective: weightedSum([[1, volume(domainVolume)], ...stiffnesses]),
    constraints: limits,
  };
}
