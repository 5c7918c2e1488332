import type { Problem } from './schema.ts';

const GOALS = ['volumeFraction', 'volumePrice', 'limits'];
const WITH_GOALS: unknown[] = ['elasticity', 'heat', 'mechanism'];

/** The problem, with the whole domain as its goal if it has none. An analysis needs no goal. */
export function withAnyGoal(problem: Problem): Problem {
  // It has not been validated yet, and may be anything.
  const fields: Record<string, unknown> = { ...problem };
  const lacksGoal =
    WITH_GOALS.includes(fields.physics) && GOALS.every((key) => fields[key] === undefined);
  return lacksGoal ? ({ ...problem, volumeFraction: 1 } as Problem) : problem;
}
