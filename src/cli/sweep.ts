import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { check, HewnError } from '../index.ts';
import { toSweepCsv } from '../sweep/csv.ts';
import {
  fingerprintOf,
  hasCheckpoint,
  MANIFEST,
  readOutcome,
  updatedManifest,
} from '../sweep/folder.ts';
import { isPlottable, toSweepPlot } from '../sweep/plot.ts';
import { parseSweep, type Point, type Row } from '../sweep/points.ts';
import { percent, shortened } from '../text.ts';
import { EXIT_STATUS } from './exit-status.ts';
import { formatFigure, formatNumber, formatTable } from './format.ts';
import { readProblem, type ProblemFlags } from './input.ts';
import { catchInterrupt } from './interrupt.ts';
import { claimFolder, replaceResults } from './output-folder.ts';
import { switchingIn } from './switching.ts';

const LONGEST_LABEL = 60;

interface SweepFlags extends ProblemFlags {
  readonly vary: string;
  readonly out: string;
}

function overridesOf(point: Point, { set = [] }: SweepFlags): string[] {
  return [...set, point.override];
}

/** Checks a point, so that a bad value shows before any run, and gives its fingerprint. */
async function checkPoint(path: string, point: Point, flags: SweepFlags): Promise<string> {
  const file = await readProblem(path, { ...flags, set: overridesOf(point, flags) });
  if (switchingIn(file, flags)) {
    throw new HewnError('input', 'physics: an "ode" problem has no mass to sweep over');
  }
  await check(file.problem, { readFile: file.readFile }).catch((cause: unknown) => {
    if (!(cause instanceof HewnError)) throw cause;
    throw new HewnError(cause.code, `with ${point.override}: ${cause.message}`, { cause });
  });
  const [problemFile, ...meshes] = file.sources;
  // A zip holds its meshes.
  return fingerprintOf(file.problem, /\.zip$/i.test(path) ? [problemFile] : meshes);
}

/** `hewn run` in a process of its own, so that one point's crash or memory spares the others. */
async function runPoint(
  path: string,
  point: Point,
  flags: SweepFlags,
  signal: AbortSignal,
): Promise<number> {
  const out = resolve(flags.out, point.folder);
  const args = [
    ...[process.argv[1], 'run', `--backend=${flags.backend}`],
    ...overridesOf(point, flags).map((override) => `--set=${override}`),
    ...(hasCheckpoint(out) ? ['--resume'] : []),
    ...[`--out=${out}`, resolve(path)],
  ];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit'] });
  const interrupt = (): void => void child.kill('SIGINT');
  signal.addEventListener('abort', interrupt);
  const [status] = (await once(child, 'exit')) as [number | null];
  signal.removeEventListener('abort', interrupt);
  return status ?? EXIT_STATUS.solver;
}

function describe({ outcome }: Row): string {
  if (!outcome) return 'missing';
  const { objective, mass, weighed, limits, status, verified } = outcome;
  if (objective === Infinity) return 'the shape does not carry its loads';
  return [
    `objective ${formatNumber(objective)}`,
    `mass ${weighed ? formatFigure(weighed.mass, weighed.unit) : formatNumber(mass)}`,
    ...(limits
      ? [`limits ${limits.met ? 'met' : 'NOT MET'} (${percent(limits.utilization)} used)`]
      : []),
    ...(verified ? [] : ['on cells']),
    status,
  ].join(', ');
}

export async function sweepCommand(path: string, flags: SweepFlags): Promise<void> {
  const { key, points } = parseSweep(flags.vary);
  const write = (name: string, text: string): Promise<void> =>
    replaceResults(flags.out, new Map([[name, new TextEncoder().encode(text)]]));
  const fingerprints = new Map<string, string>();
  for (const point of points) fingerprints.set(point.folder, await checkPoint(path, point, flags));
  await claimFolder(flags.out);
  await write(MANIFEST, await updatedManifest(flags.out, fingerprints));

  const signal = catchInterrupt();
  const rows: Row[] = [];
  for (const [i, point] of points.entries()) {
    const folder = join(flags.out, point.folder);
    let outcome = await readOutcome(folder);
    if (!signal.aborted) {
      console.error(`[${i + 1}/${points.length}] ${point.override}${outcome ? ': kept' : ''}`);
    }
    if (!outcome && !signal.aborted) {
      const status = await runPoint(path, point, flags, signal);
      process.exitCode ||= status;
      outcome = await readOutcome(folder);
    }
    rows.push({ ...point, outcome });
  }

  const summary: [string, string][] = rows.map((row) => [
    shortened(row.override, LONGEST_LABEL),
    describe(row),
  ]);
  await write('sweep.csv', toSweepCsv(rows));
  summary.push(['table', resolve(flags.out, 'sweep.csv')]);
  if (rows.some(isPlottable)) {
    const { name = 'Sweep' } = (await readProblem(path, flags)).problem;
    await write('sweep.svg', toSweepPlot(String(name), key, rows));
    summary.push(['plot', resolve(flags.out, 'sweep.svg')]);
  }
  console.log(formatTable(summary));
}
