import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Command } from 'commander';
import { optimize, resultFiles, type Problem, type Result } from '../../src/index.ts';
import { nodeGpu, readProblemFile } from '../../src/node/index.ts';
import { shareUsed } from '../../src/verdict.ts';
import { figure } from '../report/format.ts';
import { tableText } from '../report/markdown.ts';
import { tableOf } from '../report/table.ts';
import { describeProcessor } from './options.ts';

interface Options {
  readonly backend: 'cpu' | 'webgpu';
  readonly sweep?: boolean;
  readonly out: string;
}

interface Row {
  readonly name: string;
  readonly record: Result['record'];
  readonly seconds: number;
}

/** A sweep takes the volume, or else the stress limit, from the first of these multiples to the second. */
const SPAN = [0.75, 1.425];
const VALUES = 10;

function sweepOf(problem: Problem): [label: string, Problem][] {
  const { volumeFraction, limits } = problem as {
    volumeFraction?: number;
    limits?: { vonMises: number };
  };
  return Array.from({ length: VALUES }, (_, i) => {
    const factor = SPAN[0] + ((SPAN[1] - SPAN[0]) * i) / (VALUES - 1);
    const change = volumeFraction
      ? { volumeFraction: factor * volumeFraction }
      : { limits: { ...limits, vonMises: factor * (limits?.vonMises ?? NaN) } };
    return [`-x${factor.toFixed(3)}`, { ...problem, ...change }];
  });
}

const FIGURES: Record<string, (row: Row) => string> = {
  'volume, %': ({ record }) => figure(100 * (record.shape?.volumeFraction ?? NaN)),
  compliance: ({ record }) => (record.shape?.objective ? figure(record.shape.objective, 4) : ''),
  'most of a limit': ({ record: { limits } }) =>
    limits ? Math.max(...limits.map(shareUsed)).toFixed(3) : '',
  'frequency, Hz': ({ record }) => record.shape?.frequencies?.[0].toFixed(1) ?? '',
  pieces: ({ record }) => `${record.shape?.pieces}`,
  steps: ({ record }) => `${record.history.length}`,
  'time, s': ({ seconds }) => seconds.toFixed(1),
};

/** Runs problems that end in the descent on the shape, and saves each one's files for a look or a second solver. */
export async function main(args: string[], root: string): Promise<void> {
  const folder = join(root, 'bench/problems/shapes');
  const program = new Command('npm run bench:shapes --')
    .argument('[names...]', `the problems of ${folder}; all by default`)
    .option('--backend <name>', 'cpu or webgpu', 'cpu')
    .option('--sweep', `run each at ${VALUES} volumes or stress limits`)
    .option('--out <folder>', 'where the files go', join(root, 'out/bench/shapes'))
    .parse(args, { from: 'user' });
  const { backend, sweep, out } = program.opts<Options>();
  const all = readdirSync(folder).map((file) => basename(file, '.json'));
  const rows: Row[] = [];
  for (const name of program.args.length > 0 ? program.args : all) {
    const { problem: given } = await readProblemFile(join(folder, `${name}.json`));
    for (const [label, problem] of sweep ? sweepOf(given) : [['', given] as const]) {
      const started = performance.now();
      const result = await optimize(problem, { backend, gpu: nodeGpu });
      const row = { ...result, name: name + label, seconds: (performance.now() - started) / 1000 };
      rows.push(row);
      console.error([row.name, ...Object.values(FIGURES).map((of) => of(row))].join('\t'));
      mkdirSync(join(out, row.name), { recursive: true });
      for (const [file, bytes] of await resultFiles(result, { problem }))
        writeFileSync(join(out, row.name, file), bytes);
    }
  }
  console.log(`${describeProcessor()}, Node ${process.versions.node}, back end ${backend}\n`);
  console.log(tableText(tableOf('Shapes', rows, { problem: ({ name }) => name }, FIGURES)));
}
