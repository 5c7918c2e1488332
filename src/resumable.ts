import { isDeviceLoss, type Backend } from './backend/backend.ts';
import { differences, type Fingerprint } from './checkpoint/fingerprint.ts';
import {
  readCheckpoint,
  refuseCheckpoint,
  writeCheckpoint,
  type Checkpoint,
} from './checkpoint/format.ts';
import { Tape } from './checkpoint/tape.ts';
import { HewnError } from './errors.ts';
import type { PlacedDesign } from './grid/levels.ts';
import type { Model } from './grid/model.ts';
import { optimizeModel, type JobOptions } from './jobs.ts';
import type { Progress, Result, Snapshot } from './record.ts';

export interface ResumeOptions extends Omit<JobOptions, 'onMark'> {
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
  /** Of the last checkpoint. It stands in for a snapshot that a lost device cannot give. */
  private kept?: Snapshot;
  private due = performance.now() + LEAST_MILLISECONDS;
  /** How many reports the caller has had. A run that goes back repeats none of them. */
  private reported = 0;
  private fraction = 0;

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

  private async runOn(tape: Tape, initial?: PlacedDesign): Promise<Omit<Result, 'warnings'>> {
    const { signal, onProgress, onCheckpoint } = this.options;
    const earlier = this.last?.seconds ?? 0;
    const stop = new AbortController();
    let reports = 0;
    // A run stops at its next report if it is to leave a checkpoint, or to get one's design back.
    const stopAtOnce = (): void => {
      const waits = tape.replaying || (reports > 0 ? onCheckpoint : this.last);
      if (signal?.aborted && !waits) stop.abort(signal.reason);
    };
    const report = async (own: Progress): Promise<void> => {
      reports++;
      if (tape.replaying) return;
      const snapshot = (): Promise<Snapshot> => tape.aside(own.snapshot);
      const progress = { ...own, snapshot, seconds: earlier + own.seconds };
      // What the caller has heard of must outlast the device.
      if (!this.kept && tape.info.kind !== 'cpu') await this.keep(tape, progress, initial);
      if (reports > this.reported) {
        this.reported = reports;
        await onProgress?.(this.toShow(progress));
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

  /** A report in which the caller meets no loss of the device, and no step back after one. */
  private toShow(progress: Progress): Progress {
    const snapshot = (): Promise<Snapshot> =>
      progress.snapshot().catch((error: unknown) => {
        if (isDeviceLoss(error) && this.kept) return structuredClone(this.kept);
        throw error;
      });
    this.fraction = Math.max(this.fraction, progress.fraction);
    return { ...progress, snapshot, fraction: this.fraction };
  }

  private async keep(tape: Tape, progress: Progress, initial?: PlacedDesign): Promise<Checkpoint> {
    const [snapshot, recording] = await Promise.all([progress.snapshot(), tape.save()]);
    const latest = { grid: snapshot.grid, design: snapshot.design };
    this.kept = snapshot;
    this.last = { problem: this.problem, seconds: progress.seconds, latest, initial, recording };
    return this.last;
  }

  private async save(tape: Tape, progress: Progress, initial?: PlacedDesign): Promise<void> {
    const started = performance.now();
    const checkpoint = await this.keep(tape, progress, initial);
    await this.options.onCheckpoint?.(writeCheckpoint(checkpoint));
    const now = performance.now();
    this.due = now + Math.max(LEAST_MILLISECONDS, SPACING * (now - started));
  }
}
