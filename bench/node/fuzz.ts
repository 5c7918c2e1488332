import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { Command } from 'commander';
import { attempt, inputOf } from '../fuzz/attempt.ts';
import { TARGETS } from '../fuzz/targets.ts';

/** For one input, of processor time, so that a busy machine is no fault. */
const CAP_MILLISECONDS = 2000;
const CAP_MEGABYTES = { heap: 256, process: 1024 };
const WATCH_MILLISECONDS = 50;

/** Places in the counters that the worker shares. */
const [SEED, READ, REFUSED, SLOWEST] = [0, 1, 2, 3];

interface Job {
  readonly name: string;
  readonly end: number;
  readonly counters: Int32Array;
}

type Fault = [seed: number, cause: string];

function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

async function work({ name, end, counters }: Job): Promise<void> {
  for (; counters[SEED] < end; counters[SEED]++) {
    const input = inputOf(TARGETS[name], counters[SEED]);
    const started = cpuMilliseconds();
    const outcome = await attempt(TARGETS[name], input);
    counters[SLOWEST] = Math.max(counters[SLOWEST], cpuMilliseconds() - started);
    if (typeof outcome === 'string') counters[outcome === 'read' ? READ : REFUSED]++;
    else parentPort?.postMessage([counters[SEED], outcome.fault]);
  }
}

/** Runs a worker until it is done, or until an input passes a cap. */
async function supervise(job: Job, faults: Fault[]): Promise<void> {
  const worker = new Worker(new URL(import.meta.url), {
    workerData: { fuzz: job },
    resourceLimits: { maxOldGenerationSizeMb: CAP_MEGABYTES.heap, stackSizeMb: 1 },
  });
  let cause: string | undefined;
  let [seed, since] = [-1, 0];
  const watch = setInterval(() => {
    if (job.counters[SEED] !== seed) [seed, since] = [job.counters[SEED], cpuMilliseconds()];
    if (cpuMilliseconds() - since > CAP_MILLISECONDS) cause = 'passed the cap on time';
    if (process.memoryUsage.rss() > CAP_MEGABYTES.process * 2 ** 20)
      cause = 'passed the cap on memory';
    if (!cause) return;
    clearInterval(watch);
    void worker.terminate();
  }, WATCH_MILLISECONDS);
  worker.on('message', (fault: Fault) => faults.push(fault));
  worker.on('error', (error) => (cause = String(error)));
  await new Promise((resolve) => worker.on('exit', resolve));
  clearInterval(watch);
  if (cause) faults.push([job.counters[SEED]++, cause]);
}

export async function main(args: string[]): Promise<void> {
  const program = new Command('fuzz')
    .argument('[targets...]', `any of ${Object.keys(TARGETS).join(', ')}; all by default`)
    .option('--inputs <count>', 'for each target', Number, 100_000)
    .option('--seed <first>', 'of the first input', Number, 0)
    .option('--out <folder>', 'for the inputs that show a fault', 'out/fuzz')
    .parse(args, { from: 'user' });
  const { inputs, seed, out } = program.opts<{ inputs: number; seed: number; out: string }>();
  for (const name of program.args.length > 0 ? program.args : Object.keys(TARGETS)) {
    if (!Object.hasOwn(TARGETS, name)) program.error(`error: there is no target "${name}"`);
    const counters = new Int32Array(new SharedArrayBuffer(16)).fill(seed, SEED, SEED + 1);
    const job = { name, end: seed + inputs, counters };
    const faults: Fault[] = [];
    while (counters[SEED] < job.end) await supervise(job, faults);
    const peak = Math.round(process.resourceUsage().maxRSS / 1024);
    console.log(
      `${name}: ${counters[READ]} read, ${counters[REFUSED]} refused, ${faults.length} faults; ` +
        `slowest ${counters[SLOWEST]} ms, peak memory so far ${peak} MiB`,
    );
    for (const [at, cause] of faults.slice(0, 5)) {
      const path = join(out, `${name}-${at}`);
      mkdirSync(out, { recursive: true });
      writeFileSync(path, inputOf(TARGETS[name], at));
      console.log(`  ${path}: ${cause.split('\n').slice(0, 3).join('\n')}`);
      process.exitCode = 1;
    }
  }
}

const job = isMainThread ? undefined : (workerData as { fuzz?: Job } | null)?.fuzz;
if (job) await work(job);
