import type { HistoryEntry } from '../record.ts';
import { descend, type Status, type Trial } from '../trust-region/descend.ts';
import { Iterate } from './iterate.ts';
import { firstSet } from './mesh.ts';
import type { CellSet, CustomProblem } from './problem.ts';
import { CustomSearch } from './search.ts';
import { settle, type MinimizeSettings } from './settings.ts';
import { integral, sum } from './sums.ts';

const DEFAULT_RELATIVE_EPSILON = 1e-4;
const MILLISECONDS_BETWEEN_PAUSES = 50;

/**
 * One trial step. `radius` and `stepMeasure` are in the units of the measure, and `level` is how
 * many times the mesh had been refined.
 */
export type MinimizeStep = Omit<HistoryEntry, 'phase' | 'solverIterations'>;

export interface MinimizeOptions extends MinimizeSettings {
  /** Ends the run with the set so far, and the status `interrupted`. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (step: MinimizeStep) => void;
}

export interface Minimum<Cell> {
  readonly set: CellSet<Cell>;
  readonly objective: number;
  readonly status: Status | 'interrupted';
  /** ∫ |min(0, g)| dμ at `set`, from the gradient as the problem gave it. */
  readonly instationarity: number;
  /** The error of that gradient, by the problem's own account. */
  readonly gradientError: number;
  /** If the status is `stationary`, the last two add up to less than this. */
  readonly epsilon: number;
  readonly history: readonly MinimizeStep[];
}

class Interruption extends Error {}

/** Lets events in now and then: a problem that never waits would otherwise shut out the signal. */
function pauseFor(signal: AbortSignal | undefined): () => Promise<void> {
  let paused = performance.now();
  return async () => {
    if (signal && performance.now() - paused > MILLISECONDS_BETWEEN_PAUSES) {
      await new Promise((resolve) => setTimeout(resolve));
      paused = performance.now();
    }
    if (signal?.aborted) throw new Interruption();
  };
}

/** A share of ∫ |g| dμ, which has the units of J and does not vanish at a good start. */
async function defaultEpsilon<Cell>(start: Iterate<Cell>): Promise<number> {
  const guess = DEFAULT_RELATIVE_EPSILON * (Math.abs(await start.objective()) || 1);
  const { density, cellErrors } = await start.gradient(guess);
  const size = integral(start.set.measures, (cell) => Math.abs(density[cell])) + sum(cellErrors);
  return DEFAULT_RELATIVE_EPSILON * size || guess;
}

function entryFor<Cell>(search: CustomSearch<Cell>, trial: Trial): MinimizeStep {
  const { level, set } = search.current;
  const { radius, measure, predicted, actual, ratio, accepted, instationarity } = trial;
  return {
    level,
    cells: set.cells.length,
    radius,
    stepMeasure: measure,
    predicted,
    actual,
    ratio,
    accepted,
    objective: search.objective,
    volumeFraction: integral(set.measures, (cell) => set.inside[cell]) / search.measure,
    instationarity,
  };
}

/** Minimizes a problem of your own by trust-region steepest descent over sets. */
export async function minimize<Cell>(
  problem: CustomProblem<Cell>,
  { signal, onProgress, ...given }: MinimizeOptions = {},
): Promise<Minimum<Cell>> {
  const start = new Iterate(problem, firstSet(problem));
  const settings = settle(given, sum(start.set.measures));
  signal?.throwIfAborted();
  const epsilon = settings.epsilon ?? (await defaultEpsilon(start));
  const search = new CustomSearch(problem, start, settings, pauseFor(signal));
  const history: MinimizeStep[] = [];

  const { status } = await descend(search, { ...settings, epsilon }, (trial) => {
    const entry = entryFor(search, trial);
    history.push(entry);
    onProgress?.(entry);
  }).catch((error: unknown) => {
    if (error instanceof Interruption) return { status: 'interrupted' } as const;
    throw error;
  });

  const { current, instationarity, gradientError } = search;
  const set = { cells: current.set.cells, inside: current.set.inside };
  const objective = await current.objective();
  return { set, objective, status, instationarity, gradientError, epsilon, history };
}
