import { evaluate } from '../index.ts';
import { readDesignFile, readShapeFile } from '../node/index.ts';
import { withAnyGoal } from '../problem/goal.ts';
import { checkInput, readProblem, type ProblemFlags } from './input.ts';
import { solve } from './solve.ts';
import { evaluateSwitching, switchingIn } from './switching.ts';

interface EvaluateFlags extends ProblemFlags {
  readonly design?: string;
  readonly shape?: string;
}

export async function evaluateCommand(path: string, flags: EvaluateFlags): Promise<void> {
  const file = await readProblem(path, flags);
  const switching = switchingIn(file, flags);
  if (switching) return evaluateSwitching(switching, flags.design);

  const input = await checkInput({ ...file, problem: withAnyGoal(file.problem) });
  const shape = flags.shape === undefined ? undefined : await readShapeFile(flags.shape);
  const design =
    flags.design === undefined ? undefined : await readDesignFile(flags.design, input.report.grid);
  const evaluation = await solve(input, flags, (options) =>
    evaluate(input.problem, { ...options, design, shape }),
  );
  const { objective, volumeFraction, solverIterations, seconds, backend, grid } = evaluation;
  const { units, mass, solidMass, cases, limits } = evaluation;
  const findings = { units, mass, solidMass, cases, shape: evaluation.shape, limits };
  const summary = {
    objective,
    volumeFraction,
    ...findings,
    solverIterations,
    seconds,
    backend,
    grid,
  };
  console.log(JSON.stringify(summary, null, 2));
}
