import { resolve } from 'node:path';
import { checkExport, optimize, resultFiles, type ResultFormat } from '../index.ts';
import { readInitialFile } from '../node/initial.ts';
import { CheckpointFile } from './checkpoint-file.ts';
import { formatTable } from './format.ts';
import { checkInput, printWarnings, readProblem, type ProblemFlags } from './input.ts';
import { prepareFolder, replaceResults } from './output-folder.ts';
import { solve } from './solve.ts';
import { summaryRows } from './summary.ts';
import { runSwitching, switchingIn } from './switching.ts';

interface RunFlags extends ProblemFlags {
  readonly out: string;
  readonly resume?: boolean;
  readonly initial?: string;
  readonly formats?: ResultFormat[];
}

/** The files that the summary points to. */
const SHOWN = [
  ['shape', 'design.stl'],
  ['shape', 'design.svg'],
  ['outline', 'design.dxf'],
  ['solid', 'design.step'],
  ['preview', 'preview.png'],
  ['report', 'report.html'],
] as const;

export async function runCommand(path: string, flags: RunFlags): Promise<void> {
  const file = await readProblem(path, flags);
  const switching = switchingIn(file, flags);
  if (switching) return runSwitching(switching, file, flags);

  const input = await checkInput(file);
  await checkExport(input.report.grid, flags.formats);
  const initial =
    flags.initial === undefined
      ? undefined
      : await readInitialFile(flags.initial, input.report.grid);
  await prepareFolder(flags.out, input.sources);
  const checkpoint = new CheckpointFile(flags.out);
  const resume = await (flags.resume ? checkpoint.read() : checkpoint.setAside());
  const result = await solve(input, flags, (options) =>
    optimize(input.problem, {
      ...options,
      initial,
      resume,
      onCheckpoint: (bytes) => checkpoint.write(bytes, options.onWarning),
    }),
  ).catch((error: unknown) => checkpoint.explain(error));
  const files = await resultFiles(result, {
    formats: flags.formats,
    problem: input.problem,
    readFile: input.readFile,
    onWarning: (warning) => printWarnings([warning]),
  });
  await replaceResults(flags.out, files);
  if (result.record.status === 'interrupted') checkpoint.offer();
  else await checkpoint.remove();

  console.log(
    formatTable([
      ...summaryRows(result.record),
      ...SHOWN.filter(([, name]) => files.has(name)).map(
        ([label, name]) => [label, resolve(flags.out, name)] as const,
      ),
    ]),
  );
}
