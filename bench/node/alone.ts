import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { openBackend } from '../../src/backend/open.ts';
import { nodeGpu } from '../../src/node/gpu.ts';
import { Meter } from '../meter.ts';
import type { Case } from '../problems.ts';
import type { Settings } from '../settings.ts';
import { measureVerified } from '../verified-run.ts';
import { measureRun, warmUp, type WholeRun } from '../whole-run.ts';

/** On Linux `maxRSS` starts from the parent's, and VmHWM does not. Both count KiB. */
function peakResidentBytes(): number {
  if (process.platform !== 'linux') return 1024 * process.resourceUsage().maxRSS;
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
}

const MEASURES = {
  async search(meter: Meter, problem: Case): Promise<WholeRun> {
    await warmUp(meter, problem);
    return { ...(await measureRun(meter, problem)).run, residentBytes: peakResidentBytes() };
  },
  verified: (meter: Meter, problem: Case) => measureVerified(meter, problem, peakResidentBytes),
};

type Measures = typeof MEASURES;

/** The child's side of `measureAlone`. The bundle must export it. */
export async function printRun(
  kind: keyof Measures,
  backend: Settings['backend'],
  problem: Case,
): Promise<void> {
  const meter = new Meter(await openBackend(backend, nodeGpu));
  try {
    console.log(JSON.stringify(await MEASURES[kind](meter, problem)));
  } finally {
    meter.dispose();
  }
}

export async function measureAlone<Kind extends keyof Measures>(
  kind: Kind,
  backend: Settings['backend'],
  problem: Case,
): Promise<Awaited<ReturnType<Measures[Kind]>>> {
  const [bundle, args] = [import.meta.url, [kind, backend, problem]].map((v) => JSON.stringify(v));
  const code = `import(${bundle}).then(({ printRun }) => printRun(...${args}))`;
  const { stdout } = await promisify(execFile)(process.execPath, ['--eval', code]);
  return JSON.parse(stdout) as Awaited<ReturnType<Measures[Kind]>>;
}
