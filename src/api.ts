import type { Backend } from './backend/backend.ts';
import { fingerprintOf } from './checkpoint/fingerprint.ts';
import { hashOf } from './checkpoint/hash.ts';
import { checkChoice, onBackend, type DeviceOptions } from './devices.ts';
import { HewnError } from './errors.ts';
import { dimensionOf, type Grid } from './grid/grid.ts';
import { Cell } from './grid/model.ts';
import { checkModel, evaluateModel, type JobOptions } from './jobs.ts';
import { peakMemory } from './memory.ts';
import { withAnyGoal } from './problem/goal.ts';
import { loadModel, type LoadedModel, type ReadFile, type RegionReport } from './problem/load.ts';
import { refuse } from './problem/messages.ts';
import type { Problem } from './problem/schema.ts';
import type { Evaluation, Progress, Result } from './record.ts';
import { Resumable } from './resumable.ts';
import type { Shapes } from './shapes.ts';
import { SEARCH_SHARE, VerifiedRun } from './verified-run.ts';

export interface CheckOptions {
  /** Gives the bytes of a file that the problem names. */
  readonly readFile?: ReadFile;
}

export interface SolveOptions extends CheckOptions, DeviceOptions {
  /** Stops the run. */
  readonly signal?: AbortSignal;
  /** Called once the problem is checked and a device is open, before the first solve. */
  readonly onStart?: (start: Report & Pick<Evaluation, 'backend'>) => void;
  /** Called with each warning that only a solve can show. The result has them too. */
  readonly onWarning?: (warning: string) => void;
  /** With `false` the shape is not analysed. That is faster, and gives no `shape` and no `limits`. */
  readonly verify?: boolean;
}

export interface OptimizeOptions extends SolveOptions {
  /** If it gives a promise, the run waits for it. That is how to pause. */
  readonly onProgress?: (progress: Progress) => unknown;
  /** A warm start, which races the usual ones: a design on any grid, or a solid in a file. */
  readonly initial?:
    | { readonly grid: Grid; readonly design: Uint8Array }
    | { readonly name: string; readonly bytes: Uint8Array };
  /** Called with a checkpoint at intervals, and when the run is stopped. The run waits for it. */
  readonly onCheckpoint?: (checkpoint: Uint8Array) => unknown;
  /** A checkpoint of this problem to go on from. It holds its run's `initial`. */
  readonly resume?: Uint8Array;
}

export interface EvaluateOptions extends SolveOptions {
  /** 0 or 1 for each cell of the grid, x fastest. All solid by default. */
  readonly design?: Uint8Array;
  /** In place of `design`: a solid in any file that can be a domain. Its name tells its format. */
  readonly shape?: { readonly name: string; readonly bytes: Uint8Array };
}

/** What is known of a problem without a solve. */
export interface Report {
  readonly grid: Grid;
  readonly regions: readonly RegionReport[];
  /** An estimate of the device memory that `optimize` takes. */
  readonly memoryBytes: number;
  readonly warnings: readonly string[];
}

function reportOn({ model, regions, warnings }: LoadedModel): Report {
  return { grid: model.grid, regions, memoryBytes: peakMemory(model), warnings };
}

type Job<T> = (backend: Backend) => Promise<T>;
type Warn = (warning: string) => void;

/** Loads a problem, and runs the job that `prepare` makes of it, more than once if a device is lost. */
async function solving<T>(
  problem: Problem,
  options: SolveOptions,
  prepare: (loaded: LoadedModel, warn: Warn) => Job<T> | Promise<Job<T>>,
): Promise<T & Pick<Result, 'warnings'>> {
  checkChoice(options);
  options.signal?.throwIfAborted();
  const loaded = await loadModel(problem, options.readFile);
  const warnings = [...loaded.warnings];
  const warn = (warning: string): void => {
    if (warnings.includes(warning)) return;
    warnings.push(warning);
    options.onWarning?.(warning);
  };
  const job = await prepare(loaded, warn);
  let { onStart } = options;
  const announced: Job<T> = async (backend) => {
    onStart?.({ ...reportOn(loaded), backend: backend.info });
    onStart = undefined;
    return job(backend);
  };
  const { model } = loaded;
  const { grid, physics } = model;
  const dimension = dimensionOf(grid);
  const components = physics === 'elasticity' || physics === 'mechanism' ? dimension : 1;
  // Limits are met on the shape, whether or not that is verified.
  const hasLimits = model.physics === 'elasticity' && (model.limits ?? model.modal) !== undefined;
  const cuts = hasLimits || (physics !== 'source-control' && options.verify !== false);
  return {
    ...(await onBackend(options, { dimension, components, cuts }, announced, warn)),
    warnings,
  };
}

/** Source control has no shape to make. The code for the others loads on first use. */
function shapesOf(
  problem: Problem,
  loaded: LoadedModel,
  { readFile }: CheckOptions,
  warn: Warn,
): (() => Promise<Shapes>) | undefined {
  const { model } = loaded;
  if (model.physics === 'source-control') return undefined;
  let made: Promise<Shapes> | undefined;
  return () =>
    (made ??= import('./shapes.ts').then(({ Shapes }) =>
      Shapes.of(problem, { ...loaded, model }, readFile, warn),
    ));
}

/** A warm start as cells. Those of a shape are the ones whose centres it holds. */
async function placed(
  initial: OptimizeOptions['initial'],
  { model: { grid, cells } }: LoadedModel,
  shapes?: () => Promise<Shapes>,
): Promise<JobOptions['initial']> {
  if (!initial || !('bytes' in initial)) return initial;
  if (!shapes) refuse('initial', 'source control has no shape; give a design');
  const { design } = await (await shapes()).read(initial, 'initial');
  if (!design.some((solid, cell) => solid && cells[cell] !== Cell.outside))
    refuse('initial', 'the shape holds no cell of the domain. Is it in other units or elsewhere?');
  return { grid, design };
}

/** Validates and voxelizes a problem. It needs no device. */
export async function check(problem: Problem, options: CheckOptions = {}): Promise<Report> {
  const loaded = await loadModel(problem, options.readFile);
  return reportOn({ ...loaded, warnings: [...loaded.warnings, ...checkModel(loaded.model)] });
}

/**
 * Finds the best design. If the signal aborts, the design so far is finished and analysed, and the
 * status is `interrupted`. If there is none yet, the promise rejects with the signal's reason.
 */
export function optimize(problem: Problem, options: OptimizeOptions = {}): Promise<Result> {
  const { readFile: read, resume, onCheckpoint } = options;
  const hashes: number[] = [];
  const readAndHash: ReadFile | undefined =
    read &&
    (async (path) => {
      const bytes = await read(path);
      if (resume || onCheckpoint) hashes.push(hashOf(bytes));
      return bytes;
    });
  return solving(problem, { ...options, readFile: readAndHash }, async (loaded, onWarning) => {
    const fingerprint = fingerprintOf(problem, hashes);
    const shapes = shapesOf(problem, loaded, options, onWarning);
    const verified =
      options.verify !== false && shapes && new VerifiedRun({ ...options, onWarning }, shapes);
    const { onProgress } = verified || options;
    const onShape: JobOptions['onShape'] =
      shapes &&
      (async (backend, model, given, searched) => {
        const { runOnShape } = await import('./shaping/run.ts');
        return runOnShape(backend, model, await shapes(), given, searched);
      });
    const resumable = new Resumable(loaded.model, fingerprint, {
      ...options,
      initial: await placed(options.initial, loaded, shapes),
      onShape,
      searchShare: verified ? SEARCH_SHARE : 1,
      onProgress,
      onWarning,
    });
    return async (backend) => {
      const search = (): ReturnType<Resumable['run']> => resumable.run(backend);
      const found = await (verified ? verified.run(backend, search) : search());
      const { surface, design } = found;
      return surface ? { ...found, surface: { ...surface, designHash: hashOf(design) } } : found;
    };
  });
}

/** Analyses one design on its cells, and its shape. The problem needs no goal. */
export function evaluate(given: Problem, options: EvaluateOptions = {}): Promise<Evaluation> {
  const problem = withAnyGoal(given);
  return solving(problem, options, async (loaded, warn) => {
    const { shape: file, signal, verify = true } = options;
    const shapes = (verify || file) && (await shapesOf(problem, loaded, options, warn)?.());
    if (file && (options.design || !shapes)) {
      const cause = shapes ? 'cannot be given with a design' : 'source control has none';
      throw new HewnError('input', `shape: ${cause}.`, { where: 'shape' });
    }
    const read = file && shapes ? await shapes.read(file, 'shape') : undefined;
    const design = read?.design ?? options.design;
    return async (backend) => {
      const started = performance.now();
      const evaluation = await evaluateModel(backend, loaded.model, design, signal, warn);
      if (!shapes || !verify) return evaluation;
      const boundary = read?.boundary ?? (await shapes.boundaryOf(design));
      const {
        warnings,
        fault,
        modes = [],
        ...verified
      } = await shapes.verify(backend, boundary, signal);
      if (fault && file) throw fault;
      warnings.forEach(warn);
      const seconds = (performance.now() - started) / 1000;
      return { ...evaluation, fields: [...evaluation.fields, ...modes], ...verified, seconds };
    };
  });
}
