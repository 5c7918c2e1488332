import { optimizeModel } from '../src/jobs.ts';
import type { Progress } from '../src/record.ts';
import type { Meter, Traffic } from './meter.ts';
import { caseOf, modelOf, type Case } from './problems.ts';

/** The measurements of one optimization, from the voxelized problem to the final analysis. */
export interface WholeRun extends Case {
  readonly shape: readonly number[];
  readonly cells: number;
  readonly objective: number;
  readonly work: number;
  readonly seconds: number;
  readonly meanIterations: number;
  readonly trialSteps: number;
  readonly dispatches: number;
  readonly readBacks: number;
  readonly peakBytes: number;
  readonly traffic: Traffic;
  /** The peak of a process that did little else. */
  readonly residentBytes?: number;
}

export async function measureRun(
  meter: Meter,
  problem: Case,
): Promise<{ run: WholeRun; design: Uint8Array }> {
  const model = await modelOf(problem);
  const { usage } = meter;
  meter.reset();
  const before = { ...usage };
  const started = performance.now();
  const { record, design } = await optimizeModel(meter, model, {});
  const trialSteps = record.history.length;
  const run = {
    ...problem,
    seconds: (performance.now() - started) / 1000,
    shape: model.grid.cells,
    cells: design.length,
    objective: record.objective,
    work: record.work,
    meanIterations: record.solverIterations / record.solves,
    trialSteps,
    dispatches: usage.dispatches - before.dispatches,
    readBacks: usage.readBacks - before.readBacks,
    peakBytes: usage.peakBytesHeld - before.bytesHeld,
    traffic: { ...meter.traffic },
  };
  return { run, design };
}

const warm = new WeakMap<Meter, Set<string>>();

/**
 * Compiles the kernels of a problem's kind, by a run on a tiny grid that is stopped after its first
 * trial step. On a software adapter even a tiny run is slow, for its dispatches.
 */
export async function warmUp(meter: Meter, { name }: Case): Promise<void> {
  const model = await modelOf(caseOf(name, true));
  const kind = `${model.physics} ${model.grid.cells.length}`;
  const kinds = warm.get(meter) ?? new Set();
  if (kinds.has(kind)) return;
  warm.set(meter, kinds.add(kind));
  const stop = new AbortController();
  const onProgress = ({ step }: Progress): void => step && stop.abort();
  await optimizeModel(meter, model, { onProgress, signal: stop.signal });
}
