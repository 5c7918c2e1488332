import { optimize, optimizeSwitching } from '../index.ts';
import type {
  Grid,
  MinimizeStep,
  OptimizeOptions,
  Progress,
  Result,
  RunRecord,
  SwitchingResult,
} from '../index.ts';
import { readerOf, type Job } from './job.ts';
import { sharedDevice } from './shared-device.ts';

/** In milliseconds. Updates are gathered for this long, so that a fast run does not flood the page. */
const UPDATE_INTERVAL = 80;
/** Snapshots may take this share of a run's time. */
const SNAPSHOT_SHARE = 0.1;

export type Step = MinimizeStep & { readonly phase?: string };

/** Where a solve that belongs to no trial step has left the run. */
export type Solve = Pick<Progress, 'level' | 'objective' | 'volumeFraction'>;

/** The design at one moment of a run, on the grid of its level. */
export interface Frame {
  readonly grid: Grid;
  readonly design: Uint8Array;
  /** From 0 to 255. Present only while the design is grey. */
  readonly density?: Uint8Array;
  readonly gradient: Float32Array;
  readonly flipped: Uint8Array;
  readonly phase: string;
  readonly level: number;
  readonly objective: number;
  readonly volumeFraction: number;
  /** How many trial steps came before it. */
  readonly steps: number;
}

/** What has happened since the last update. */
export interface Update {
  readonly backend?: RunRecord['backend'];
  readonly progress?: Omit<Progress, 'snapshot' | 'step'>;
  readonly steps: Step[];
  readonly solves: Solve[];
  readonly frames: Frame[];
}

export type SolveSettings = Pick<OptimizeOptions, 'backend' | 'initial'> & {
  /** Whether to run on the one device that the worker keeps until it ends. */
  readonly shareDevice?: boolean;
};

export interface Link {
  readonly signal: AbortSignal;
  /** Resolves once the page has taken the update, which it delays in order to pause. */
  readonly send: (update: Update) => Promise<void>;
}

async function frameOf(progress: Progress, steps: number): Promise<Frame> {
  const { density, ...snapshot } = await progress.snapshot();
  const { phase, level, objective, volumeFraction } = progress;
  const isGrey = density.some((value) => value > 0 && value < 1);
  const grey = isGrey
    ? new Uint8Array(new Uint8ClampedArray(density.map((value) => 255 * value)).buffer)
    : undefined;
  return { ...snapshot, density: grey, phase, level, objective, volumeFraction, steps };
}

export async function solve(
  { problem, files }: Job,
  settings: SolveSettings,
  { signal, send }: Link,
): Promise<Result | SwitchingResult> {
  const started = performance.now();
  let pending: Update = { steps: [], solves: [], frames: [] };
  let sent = -Infinity;
  const flush = async (interval = UPDATE_INTERVAL): Promise<void> => {
    if (performance.now() - sent < interval) return;
    const update = pending;
    pending = { steps: [], solves: [], frames: [] };
    sent = performance.now();
    await send(update);
    sent = performance.now();
  };

  let steps = 0;
  let snapshotTime = 0;
  let latest: Frame | undefined;
  const onProgress = async (progress: Progress): Promise<void> => {
    const { step, phase, level, levels, objective, volumeFraction, work, seconds, fraction } =
      progress;
    if (step) pending.steps.push(step);
    else pending.solves.push({ level, objective, volumeFraction });
    steps += Number(step !== undefined);
    const before = performance.now();
    if (level !== latest?.level || snapshotTime < SNAPSHOT_SHARE * (before - started)) {
      pending.frames.push((latest = await frameOf(progress, steps)));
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
        onStart: ({ backend }) => (pending = { ...pending, backend }),
        onProgress,
      }));
  await flush(0);
  return result;
}
