import { check, type OptimizeOptions, type Report } from '../index.ts';
import { readProblemFile, type ProblemFile } from '../node/index.ts';
import { withOverride } from './overrides.ts';

/** The flags that every command takes. */
export interface ProblemFlags {
  readonly set?: readonly string[];
  readonly backend: OptimizeOptions['backend'];
}

export interface Input extends ProblemFile {
  readonly report: Report;
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) console.error(`warning: ${warning}`);
}

export async function readProblem(path: string, { set = [] }: ProblemFlags): Promise<ProblemFile> {
  const file = await readProblemFile(path);
  printWarnings(file.warnings);
  return { ...file, problem: set.reduce(withOverride, file.problem) };
}

/** Checks a problem on a grid, so that its faults show before a device is opened. */
export async function checkInput(file: ProblemFile): Promise<Input> {
  const report = await check(file.problem, { readFile: file.readFile });
  printWarnings(report.warnings);
  return { ...file, report };
}
