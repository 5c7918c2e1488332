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

/** Reads, overrides and checks a problem, so that its faults show before a device is opened. */
export async function readInput(path: string, { set = [] }: ProblemFlags): Promise<Input> {
  const file = await readProblemFile(path);
  const problem = set.reduce(withOverride, file.problem);
  const report = await check(problem, { readFile: file.readFile });
  printWarnings(report.warnings);
  return { ...file, problem, report };
}
