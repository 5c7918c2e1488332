import type { OptimizeOptions } from '../index.ts';
import { nodeGpu } from '../node/index.ts';
import { formatBackend, formatGrid } from './format.ts';
import { printWarnings, type Input, type ProblemFlags } from './input.ts';
import { catchInterrupt } from './interrupt.ts';
import { ProgressLine } from './progress-line.ts';

/** A signal that Ctrl-C aborts, with a word to say so. */
export function interruptible(line: ProgressLine): AbortSignal {
  const signal = catchInterrupt();
  signal.addEventListener('abort', () => {
    line.clear();
    console.error('Stopping. Press Ctrl-C again to quit at once.');
  });
  return signal;
}

/** Gives a job its device and Ctrl-C, and reports on it on standard error. */
export function solve<T>(
  { readFile }: Input,
  { backend }: ProblemFlags,
  job: (options: OptimizeOptions) => Promise<T>,
): Promise<T> {
  const line = new ProgressLine(process.stderr);
  return job({
    backend,
    gpu: nodeGpu,
    readFile,
    signal: interruptible(line),
    onStart: (start) => {
      console.error(`Grid: ${formatGrid(start.grid)}`);
      console.error(`Adapter: ${formatBackend(start.backend)}`);
    },
    onProgress: (progress) => line.show(progress),
    onWarning: (warning) => {
      line.clear();
      printWarnings([warning]);
    },
  }).finally(() => line.clear());
}
