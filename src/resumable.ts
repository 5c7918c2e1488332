import type { Backend } from './backend/backend.ts';
import { differences, type Fingerprint } from './checkpoint/fingerprint.ts';
import {
  readCheckpoint,
  refuseCheckpoint,
  writeCheckpoint,
  type Checkpoint,
} from './checkpoint/format.ts';
import { Tape } from './checkpoint/tape.ts';
import type { RunOptions } from './design/ledger.ts';
import { HewnError } from './errors.ts';
import type { Model } from './grid/model.ts';
import { optimizeModel } from './jobs.ts';
import type { Progress, Result } from './record.ts';

export interface ResumeOptions extends Omit<RunOptions, 'onMark'> {
  readonly resume?: Uint8Array;
  readonly onCheckpoint?: (checkpoint: Uint8Array) => unknown;
}

const LEAST_MILLISECONDS = 500;
/** The time between checkpoints, over the time that the last one took. */
const SPACING = 25;

function ownCheckpoint(bytes: Uint8Array, problem: Fingerprint): Checkpoint {
  const checkpoint = readCheckpoint(bytes);
  const changed = differences(checkpoint.problem, problem);
  if (changed.length === 0) return checkpoint;
  refuseCheckpoint(`the checkpoint is of another problem, which differs in ${changed.join(', ')}`);
}

/** An optimization that takes checkpoints, and goes on from the last one each time that it is run. */
export class Resumable {
  private readonly model: Model;
  private readonly problem: Fingerprint;
  private readonly options: ResumeOptions;
  private last?: Checkpoint;
  private due = performance.now() + LEAST_MILLISECONDS;
  /** How many reports the caller has had. A run that goes back repeats none of them. */
  private reported = 0;

  constructor(model: Model, problem: Fingerprint, options: ResumeOptions) {
    this.model = model;
    this.problem = problem;
    this.options = options;
    this.last = options.resume && ownCheckpoint(options.resume, problem);
  }

  async run(backend: Backend): Promise<Omit<Result, 'warnings'>> {
    const { last, options, model } = this;
    // The CPU cannot be lost.
    if (!last && !options.onCheckpoint && backend.info.kind === 'cpu' && this.reported === 0)
      return optimizeModel(backend, model, options);
    if (!last) return this.runOn(new Tape(backend), options.initial);
    if (last.recording) {
      const tape = new Tape(backend, last.recording);
      try {
        return await this.runOn(tape, last.initial);
      } catch (error) {
        if (!tape.replaying || (error instanceof HewnError && error.code === 'device')) throw error;
      }
    }
    options.onWarning?.(
      "resume: the checkpoint's steps cannot be replayed, so the run sets out from its design.",
    );
    this.reported = 0;
    return this.runOn(new Tape(backend), last.latest);
  }

  private async runOn(
    tape: Tape,
    initial: Checkpoint['initial'],
  ): Promise<Omit<Result, 'warnings'>> {
    const { signal, onProgress, onCheckpoint } = this.options;
    const earlier = this.last?.seconds ?? 0;
    const stop = new AbortController();
    let reports = 0;
    // A run that is to leave a checkpoint stops at its next report, and any other at once.
    const stopAtOnce = (): void => {
      if (signal?.aborted && !tape.replaying && !(onCheckpoint && reports > 0))
        stop.abort(signal.reason);
    };
    const report = async (own: Progress): Promise<void> => {
      reports++;
      if (tape.replaying) return;
      const snapshot = (): ReturnType<Progress['snapshot']> => tape.aside(own.snapshot);
      const progress = { ...own, snapshot, seconds: earlier + own.seconds };
      if (reports > this.reported) {
        this.reported = reports;
        await onProgress?.(progress);
      }
      if (stop.signal.aborted) return;
      const isLast = signal?.aborted;
      if (isLast || performance.now() >= this.due) await this.save(tape, progress, initial);
      if (isLast) stop.abort(signal.reason);
    };
    signal?.addEventListener('abort', stopAtOnce);
    stopAtOnce();
    const { record, ...rest } = await optimizeModel(tape, this.model, {
      ...this.options,
      initial,
      signal: stop.signal,
      onProgress: report,
      onMark: (lasting) => tape.mark(lasting),
    }).finally(() => signal?.removeEventListener('abort', stopAtOnce));
    if (tape.replaying) throw new Error('The run ended before its recording did.');
    return { ...rest, record: { ...record, seconds: earlier + record.seconds } };
  }

  private async save(
    tape: Tape,
    { snapshot, seconds }: Progress,
    initial: Checkpoint['initial'],
  ): Promise<void> {
    const started = performance.now();
    const [{ grid, design }, recording] = await Promise.all([snapshot(), tape.save()]);
    this.last = { problem: this.problem, seconds, latest: { grid, design }, initial, recording };
    await this.options.onCheckpoint?.(writeCheckpoint(this.last));
    const now = performance.now();
    this.due = now + Math.max(LEAST_MILLISECONDS, SPACING * (now - started));
  }
}
