import { nodeGpu } from '../../src/node/gpu.ts';
import type { Host } from '../bench.ts';
import { runHarness } from '../harness.ts';
import { measureAlone } from './alone.ts';
import { describeProcessor, programFor, requestOf } from './options.ts';
import { printEnvironment, printSection, save } from './output.ts';

export { printRun } from './alone.ts';

const CLEAR_LINE = '\r\x1b[K';

function showStatus(status: string): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE + status);
}

export async function main(args: string[], root: string): Promise<void> {
  const request = requestOf(programFor('bench', 'cpu').parse(args, { from: 'user' }));
  const { settings, command } = request;
  const host: Host = {
    gpu: nodeGpu,
    machine: `${describeProcessor()}, Node ${process.versions.node}`,
    command,
    measureAlone: (problem) => measureAlone('search', settings.backend, problem),
    verifyAlone: (problem) => measureAlone('verified', settings.backend, problem),
    onStatus: showStatus,
  };
  for await (const report of runHarness(settings, host)) {
    const latest = report.sections.at(-1);
    showStatus('');
    if (latest) printSection(latest);
    else printEnvironment(report);
    // After each section, so that a run that is stopped leaves what it has.
    save(report, request, root);
  }
  console.log(`The report is in ${request.out}.`);
}
