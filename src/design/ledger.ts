import type { Lasting } from '../checkpoint/tape.ts';
import type { PlacedDesign } from '../grid/levels.ts';
import type { HistoryEntry, Progress, RunRecord } from '../record.ts';
import type { Outcome, Trial } from '../trust-region/descend.ts';

export interface Cost {
  readonly solves: number;
  readonly iterations: number;
  /** Cells in all of those solves. */
  readonly cellsSolved: number;
}

export interface Position extends Omit<Progress, 'work' | 'seconds' | 'step'> {
  /** Absent once the run can no longer be replayed, and so goes on from its design alone. */
  readonly lasting?: Lasting;
}

export type Ending = Pick<RunRecord, 'status' | 'instationarity'>;

export interface RunOptions {
  readonly initial?: PlacedDesign;
  readonly onProgress?: (progress: Progress) => unknown;
  /** Called before each report of progress. */
  readonly onMark?: (lasting?: Lasting) => void;
  readonly onWarning?: (warning: string) => void;
  readonly signal?: AbortSignal;
  /** `false` asks for a quick answer, and no analysis of the shape. */
  readonly verify?: boolean;
  /** The share of the run's progress that a search on cells takes, if more comes after it. */
  readonly searchShare?: number;
}

/** Counts what a run costs, keeps its history, and tells the caller of both. */
export class Ledger {
  /** The caller's, but for the time after a search. */
  signal?: AbortSignal;
  /** The part of the run that positions' fractions are of, if it has several. */
  span: readonly [from: number, to: number] = [0, 1];
  private readonly options: RunOptions;
  private readonly domainCells: number;
  private started = performance.now();
  private readonly history: HistoryEntry[] = [];
  private readonly relaxedSteps: Record<string, number> = {};
  private fraction?: number;
  private last: Cost = { solves: 0, iterations: 0, cellsSolved: 0 };
  private total: Cost = this.last;

  /** `earlier` is the record of a search that this run goes on from. */
  constructor(domainCells: number, options: RunOptions, earlier?: RunRecord) {
    this.domainCells = domainCells;
    this.options = options;
    this.signal = options.signal;
    if (!earlier) return;
    const { solves, solverIterations: iterations, work, seconds, history } = earlier;
    this.total = { solves, iterations, cellsSolved: work * domainCells };
    this.started -= 1000 * seconds;
    this.history.push(...history);
    Object.assign(this.relaxedSteps, earlier.relaxedSteps);
    this.fraction = 0;
  }

  get totals(): Pick<
    RunRecord,
    'work' | 'solves' | 'solverIterations' | 'relaxedSteps' | 'seconds' | 'history'
  > {
    return {
      work: this.total.cellsSolved / this.domainCells,
      solves: this.total.solves,
      solverIterations: this.total.iterations,
      ...(Object.keys(this.relaxedSteps).length > 0 && { relaxedSteps: this.relaxedSteps }),
      seconds: (performance.now() - this.started) / 1000,
      history: this.history,
    };
  }

  /**
   * The search's outcome, or `interrupted` if the caller aborts it once there is a design. Until
   * the next search the signal is ignored, so that the final analysis can run.
   */
  async unlessInterrupted(search: () => Promise<Outcome>): Promise<Ending> {
    this.signal = this.options.signal;
    try {
      return await search();
    } catch (error) {
      if (!this.signal?.aborted || error !== this.signal.reason || this.fraction === undefined)
        throw error;
      return { status: 'interrupted', instationarity: this.history.at(-1)?.instationarity ?? NaN };
    } finally {
      this.signal = undefined;
    }
  }

  charge(cost: Cost): void {
    this.last = cost;
    this.total = {
      solves: this.total.solves + cost.solves,
      iterations: this.total.iterations + cost.iterations,
      cellsSolved: this.total.cellsSolved + cost.cellsSolved,
    };
  }

  countRelaxedStep(phase: string): void {
    this.relaxedSteps[phase] = (this.relaxedSteps[phase] ?? 0) + 1;
  }

  /** Reports where the run stands, and the trial step that was last charged, if one was judged. */
  async note({ lasting, ...position }: Position, trial?: Trial): Promise<void> {
    const { work, seconds } = this.totals;
    const step = trial && this.entry(position, trial);
    const [from, to] = this.span;
    const fraction = Math.max(from + (to - from) * position.fraction, this.fraction ?? 0);
    this.fraction = fraction;
    if (step) this.history.push(step);
    const paused = performance.now();
    this.options.onMark?.(lasting);
    await this.options.onProgress?.({ ...position, fraction, work, seconds, step });
    // The caller's time is not the run's.
    this.started += performance.now() - paused;
  }

  private entry(
    { phase, level, objective, volumeFraction }: Omit<Position, 'lasting'>,
    trial: Trial,
  ): HistoryEntry {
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
