import type { Problem } from './schema.ts';

const GOALS = ['volumeFraction', 'volumePrice', 'limits'];
const WITH_GOALS: unknown[] = ['elasticity', 'heat', 'mechanism'];

/** The problem, with the whole domain as its goal if it has none. An analysis needs no goal. */
export function withAnyGoal(problem: Problem): Problem {
  // It has not been validated yet, and may be anything.
  const fields: Record<string, unknown> = { ...problem };
  const lacksGoal =
    WITH_GOALS.includes(fields.physics) && GOALS.every((key) => fields[key] === undefined);
  // Without loads or moved supports there are only frequencies to find.
  const isMoved =
    Array.isArray(fields.supports) &&
    fields.supports.some((each) => 'displacement' in Object(each));
  const isUnloaded = fields.physics === 'elasticity' && fields.loads === undefined && !isMoved;
  const goal = isUnloaded && { maximize: 'frequency' };
  return lacksGoal ? ({ ...goal, ...problem, volumeFraction: 1 } as Problem) : problem;
}
