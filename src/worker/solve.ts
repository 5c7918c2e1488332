import {
  optimize,
  optimizeSwitching,
  type OptimizeOptions,
  type Progress,
  type Result,
  type SwitchingResult,
} from '../index.ts';
import { readerOf, type Job } from './job.ts';
import { sharedDevice } from './shared-device.ts';
import { emptyUpdate, frameOf, type Frame, type Update } from './update.ts';

/** In milliseconds. Updates are gathered for this long, so that a fast run does not flood the page. */
const UPDATE_INTERVAL = 80;
/** Snapshots may take this share of a run's time. */
const SNAPSHOT_SHARE = 0.1;

export type SolveSettings = Pick<OptimizeOptions, 'backend' | 'initial' | 'resume' | 'verify'> & {
  readonly sendCheckpoints?: boolean;
  /** Whether to run on the one device that the worker keeps until it ends. */
  readonly shareDevice?: boolean;
};

export interface Link {
  readonly signal: AbortSignal;
  /** Resolves once the page has taken the update, which it delays in order to pause. */
  readonly send: (update: Update) => Promise<void>;
}

export async function solve(
  { problem, files }: Job,
  settings: SolveSettings,
  { signal, send }: Link,
): Promise<Result | SwitchingResult> {
  const started = performance.now();
  let pending = emptyUpdate();
  let sent = -Infinity;
  const flush = async (interval = UPDATE_INTERVAL): Promise<void> => {
    if (performance.now() - sent < interval) return;
    const update = pending;
    pending = emptyUpdate();
    sent = performance.now();
    await send(update);
    sent = performance.now();
  };

  // A pause must not hold it: checkpoints are spaced by the time that they take.
  const onCheckpoint = (checkpoint: Uint8Array): void => {
    void send({ ...pending, checkpoint });
    pending = emptyUpdate();
  };

  let snapshotTime = 0;
  let latest: Frame | undefined;
  const onProgress = async (progress: Progress): Promise<void> => {
    const { step, phase, level, levels, objective, volumeFraction, work, seconds, fraction } =
      progress;
    if (step) pending.steps.push(step);
    else pending.solves.push({ level, objective, volumeFraction });
    const before = performance.now();
    if (level !== latest?.level || snapshotTime < SNAPSHOT_SHARE * (before - started)) {
      pending.frames.push((latest = await frameOf(progress, pending.steps.length)));
      snapshotTime += performance.now() - before;
    }
    pending = {
      ...pending,
      progress: { phase, level, levels, objective, volumeFraction, work, seconds, fraction },
    };
    await flush();
  };

  const result = await (problem.physics === 'ode'
    ? optimizeSwitching(problem, {
        signal,
        onProgress: (step) => {
          pending.steps.push(step);
          void flush();
        },
      })
    : optimize(problem, {
        ...settings,
        device: settings.shareDevice ? await sharedDevice(settings.backend) : undefined,
        signal,
        readFile: readerOf(files),
        onProgress,
        onCheckpoint: settings.sendCheckpoints ? onCheckpoint : undefined,
        onWarning: (warning) => pending.warnings.push(warning),
      }));
  await flush(0);
  return result;
}
