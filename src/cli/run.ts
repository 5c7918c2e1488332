import { resolve } from 'node:path';
import { checkExport, optimize, resultFiles } from '../index.ts';
import { formatNumber, formatPercent, formatTable } from './format.ts';
import { readInput, type ProblemFlags } from './input.ts';
import { prepareFolder, replaceResults } from './output-folder.ts';
import { solve } from './solve.ts';

interface RunFlags extends ProblemFlags {
  readonly out: string;
}

export async function runCommand(path: string, flags: RunFlags): Promise<void> {
  const input = await readInput(path, flags);
  await checkExport(input.report.grid);
  await prepareFolder(flags.out, input.sources);
  const result = await solve(input, flags, (options) => optimize(input.problem, options));
  const files = await resultFiles(result);
  await replaceResults(flags.out, files);

  const { objective, volumeFraction, status, seconds } = result.record;
  console.log(
    formatTable([
      ['objective', formatNumber(objective)],
      ['volume', formatPercent(volumeFraction)],
      ['status', `${status}, after ${seconds.toFixed(1)} s`],
      ['shape', resolve(flags.out, files.has('design.stl') ? 'design.stl' : 'design.svg')],
      ['preview', resolve(flags.out, 'preview.png')],
    ]),
  );
}
