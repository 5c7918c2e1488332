import type { HistoryEntry, Progress, RunRecord } from '../record.ts';
import type { Trial } from '../trust-region/descend.ts';

export interface Cost {
  readonly solves: number;
  readonly iterations: number;
  /** Cells in all of those solves. */
  readonly cellsSolved: number;
}

export type Position = Omit<Progress, 'work' | 'seconds' | 'step'>;

export interface Listeners {
  readonly onProgress?: (progress: Progress) => void;
  readonly signal?: AbortSignal;
}

/** Counts what a run costs, keeps its history, and tells the caller of both. */
export class Ledger {
  signal?: AbortSignal;
  private readonly onProgress?: (progress: Progress) => void;
  private readonly domainCells: number;
  private readonly started = performance.now();
  private readonly history: HistoryEntry[] = [];
  private last: Cost = { solves: 0, iterations: 0, cellsSolved: 0 };
  private total: Cost = this.last;

  constructor(domainCells: number, { onProgress, signal }: Listeners) {
    this.domainCells = domainCells;
    this.onProgress = onProgress;
    this.signal = signal;
  }

  get totals(): Pick<RunRecord, 'work' | 'solves' | 'solverIterations' | 'seconds' | 'history'> {
    return {
      work: this.total.cellsSolved / this.domainCells,
      solves: this.total.solves,
      solverIterations: this.total.iterations,
      seconds: (performance.now() - this.started) / 1000,
      history: this.history,
    };
  }

  /** At the start of the last trial step, or 0 before there is one. */
  get instationarity(): number {
    return this.history.at(-1)?.instationarity ?? 0;
  }

  /** Whether an error is the caller's abort, and comes late enough for there to be a design. */
  canFinishAfter(error: unknown): boolean {
    return this.signal?.aborted === true && error === this.signal.reason && this.total.solves > 1;
  }

  /** Lets the final analysis run, also after an abort. */
  ignoreSignal(): void {
    this.signal = undefined;
  }

  charge(cost: Cost): void {
    this.last = cost;
    this.total = {
      solves: this.total.solves + cost.solves,
      iterations: this.total.iterations + cost.iterations,
      cellsSolved: this.total.cellsSolved + cost.cellsSolved,
    };
  }

  /** Reports where the run stands, and the trial step that was last charged, if one was judged. */
  note(position: Position, trial?: Trial): void {
    const { work, seconds } = this.totals;
    const step = trial && this.entry(position, trial);
    if (step) this.history.push(step);
    this.onProgress?.({ ...position, work, seconds, step });
  }

  private entry({ phase, level, objective, volumeFraction }: Position, trial: Trial): HistoryEntry {
    const { radius, measure, predicted, actual, ratio, accepted, instationarity } = trial;
    const { solves, iterations, cellsSolved } = this.last;
    return {
      phase,
      level,
      cells: cellsSolved / solves,
      radius,
      stepMeasure: measure,
      predicted,
      actual,
      ratio,
      accepted,
      objective,
      volumeFraction,
      instationarity,
      solverIterations: Math.round(iterations / solves),
    };
  }
}
