import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { openBackend } from '../../src/backend/open.ts';
import { nodeGpu } from '../../src/node/gpu.ts';
import { Meter } from '../meter.ts';
import type { Case } from '../problems.ts';
import type { Settings } from '../settings.ts';
import { measureRun, warmUp, type WholeRun } from '../whole-run.ts';

/** On Linux `maxRSS` starts from the parent's, and VmHWM does not. Both count KiB. */
function peakResidentBytes(): number {
  if (process.platform !== 'linux') return 1024 * process.resourceUsage().maxRSS;
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
}

/** The child's side of `measureAlone`. The bundle must export it. */
export async function printRun(backend: Settings['backend'], problem: Case): Promise<void> {
  const meter = new Meter(await openBackend(backend, nodeGpu));
  try {
    await warmUp(meter, problem);
    const { run } = await measureRun(meter, problem);
    console.log(JSON.stringify({ ...run, residentBytes: peakResidentBytes() }));
  } finally {
    meter.dispose();
  }
}

export async function measureAlone(backend: Settings['backend'], problem: Case): Promise<WholeRun> {
  const [bundle, args] = [import.meta.url, [backend, problem]].map((v) => JSON.stringify(v));
  const code = `import(${bundle}).then(({ printRun }) => printRun(...${args}))`;
  const { stdout } = await promisify(execFile)(process.execPath, ['--eval', code]);
  return JSON.parse(stdout) as WholeRun;
}
