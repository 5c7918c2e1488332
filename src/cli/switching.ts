import { resolve } from 'node:path';
import { HewnError, optimizeSwitching, resultFiles, switchingProblem } from '../index.ts';
import type { SwitchingFile } from '../index.ts';
import type { ProblemFile } from '../node/index.ts';
import { certificateRows } from './certificate.ts';
import { formatNumber, formatTable } from './format.ts';
import type { ProblemFlags } from './input.ts';
import { prepareFolder, replaceResults } from './output-folder.ts';
import { ProgressLine } from './progress-line.ts';
import { interruptible } from './solve.ts';

/** The problem, if it is one of switching control. Those have no grid and need no device. */
export function switchingIn(file: ProblemFile, flags: ProblemFlags): SwitchingFile | undefined {
  const problem = file.problem as { physics?: unknown } | null;
  if (problem?.physics !== 'ode') return undefined;
  if (flags.backend === 'webgpu') {
    throw new HewnError('input', '--backend webgpu: an "ode" problem is solved on the CPU');
  }
  return problem as SwitchingFile;
}

export function checkSwitching(problem: SwitchingFile): void {
  const { cells } = switchingProblem(problem);
  const states = problem.states.map(
    ({ name, initial }, i) => [`states[${i}]`, `${name}, from ${formatNumber(initial)}`] as const,
  );
  const time = `0 to ${formatNumber(problem.duration)}, at first in ${cells.length} cells`;
  console.log(formatTable([['time', time], ...states]));
}

/** Integrates the problem's `start`. */
export async function evaluateSwitching(problem: SwitchingFile, design?: string): Promise<void> {
  if (design !== undefined) {
    throw new HewnError(
      'input',
      '--design: an "ode" problem has no grid; give its control as "start"',
    );
  }
  const { record } = await optimizeSwitching(problem, { maxSteps: 0 });
  const { objective, volumeFraction, instationarity, seconds } = record;
  console.log(JSON.stringify({ objective, volumeFraction, instationarity, seconds }, null, 2));
}

export async function runSwitching(
  problem: SwitchingFile,
  { sources }: ProblemFile,
  { out: folder, formats, initial }: { out: string; formats?: unknown; initial?: string },
): Promise<void> {
  if (formats) throw new HewnError('input', '--formats: does not apply to an ODE problem');
  if (initial !== undefined) {
    const cause = 'an "ode" problem has no grid; give its control as "start"';
    throw new HewnError('input', `--initial: ${cause}`);
  }
  // A fault of the problem should leave no folder behind.
  switchingProblem(problem);
  await prepareFolder(folder, sources);
  const line = new ProgressLine(process.stderr);
  const started = performance.now();
  let steps = 0;
  const result = await optimizeSwitching(problem, {
    signal: interruptible(line),
    onProgress: ({ objective, instationarity }) =>
      line.write((performance.now() - started) / 1000, 'descent', [
        `step ${++steps}`,
        `objective ${formatNumber(objective)}`,
        `instationarity ${formatNumber(instationarity)}`,
      ]),
  }).finally(() => line.clear());
  await replaceResults(folder, await resultFiles(result));

  const { record } = result;
  console.log(
    formatTable([
      ['objective', formatNumber(record.objective)],
      ['switches', `${record.switchingTimes.length}, in ${resolve(folder, 'switches.csv')}`],
      ...certificateRows(record),
      ['plot', resolve(folder, 'plot.svg')],
    ]),
  );
}
