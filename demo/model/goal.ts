import { exchanged } from './aside.ts';
import type { ElasticProblem } from './loads.ts';
import type { Project } from './project.ts';

const AIMS = ['volumeFraction', 'volumePrice', 'maximize', 'limits'];

export function isLightest({ volumeFraction, volumePrice }: ElasticProblem): boolean {
  return (volumeFraction ?? volumePrice) === undefined;
}

export function maximizedIn(problem: Project['problem']): ElasticProblem['maximize'] {
  return problem.physics === 'elasticity' ? problem.maximize : undefined;
}

/** The lightest part in place of the best at a volume, or the reverse. Each comes back as it was left. */
export function withOtherGoal(project: Project): Project {
  const problem = project.problem as ElasticProblem;
  if (!isLightest(problem)) {
    const next = exchanged(project, '', AIMS, { limits: {} });
    return { ...next, aside: { ...next.aside, goal: { hadLimits: problem.limits !== undefined } } };
  }
  const { '': held = {}, goal } = project.aside ?? {};
  return exchanged(project, '', AIMS, {
    ...('volumePrice' in held ? { volumePrice: 1 } : { volumeFraction: 0.3 }),
    maximize: undefined,
    ...(goal && Reflect.get(goal, 'hadLimits') === true && { limits: {} }),
  });
}
