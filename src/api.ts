import type { Backend } from './backend/backend.ts';
import {
  BACKEND_CHOICES,
  openBackend,
  type BackendChoice,
  type GpuSource,
} from './backend/open.ts';
import { borrowDevice } from './backend/webgpu/open.ts';
import { estimateMemory } from './design/memory.ts';
import { HewnError } from './errors.ts';
import type { Grid } from './grid/grid.ts';
import { evaluateModel, optimizeModel } from './jobs.ts';
import { loadModel, type ReadFile, type RegionReport } from './problem/load.ts';
import type { Problem } from './problem/schema.ts';
import type { Evaluation, Progress, Result } from './record.ts';

export interface CheckOptions {
  /** Gives the bytes of a file that the problem names. */
  readonly readFile?: ReadFile;
}

export interface SolveOptions extends CheckOptions {
  /** `webgpu` takes any adapter, software too. `auto`, the default, takes the fastest there is. */
  readonly backend?: BackendChoice;
  /** Where adapters come from: `navigator.gpu` by default, and in Node `nodeGpu`. */
  readonly gpu?: GpuSource;
  /** A device of your own, taken unless `backend` is `cpu`. Hewn never destroys it. */
  readonly device?: GPUDevice;
  /** Stops the run. */
  readonly signal?: AbortSignal;
  /** Called once the problem is checked and a device is open, before the first solve. */
  readonly onStart?: (start: Report & Pick<Evaluation, 'backend'>) => void;
}

export interface OptimizeOptions extends SolveOptions {
  /** If it gives a promise, the run waits for it. That is how to pause. */
  readonly onProgress?: (progress: Progress) => unknown;
  /** Called with each warning that only a solve can show. The result has them too. */
  readonly onWarning?: (warning: string) => void;
  /** A warm start: an earlier design, on any grid, to set out from. */
  readonly initial?: { readonly grid: Grid; readonly design: Uint8Array };
}

export interface EvaluateOptions extends SolveOptions {
  /** 0 or 1 for each cell of the grid, x fastest. All solid by default. */
  readonly design?: Uint8Array;
}

/** What is known of a problem without a solve. */
export interface Report {
  readonly grid: Grid;
  readonly regions: readonly RegionReport[];
  /** An estimate of the device memory that `optimize` takes. */
  readonly memoryBytes: number;
  readonly warnings: readonly string[];
}

type Loaded = Awaited<ReturnType<typeof loadModel>>;

function reportOn({ model, regions, warnings }: Loaded): Report {
  return { grid: model.grid, regions, memoryBytes: estimateMemory(model), warnings };
}

async function solving<T>(
  problem: Problem,
  options: SolveOptions,
  job: (backend: Backend, model: Loaded['model']) => Promise<T>,
): Promise<T & Pick<Result, 'warnings'>> {
  const { backend: choice = 'auto', device, readFile, signal, onStart } = options;
  if (!BACKEND_CHOICES.includes(choice)) {
    throw new HewnError('input', `backend: "${String(choice)}" is not one of auto, webgpu, cpu.`);
  }
  signal?.throwIfAborted();
  const loaded = await loadModel(problem, readFile);
  const backend =
    device && choice !== 'cpu'
      ? borrowDevice(device)
      : await openBackend(choice, options.gpu ?? globalThis.navigator?.gpu);
  try {
    onStart?.({ ...reportOn(loaded), backend: backend.info });
    return { ...(await job(backend, loaded.model)), warnings: loaded.warnings };
  } finally {
    backend.dispose();
  }
}

/** Validates and voxelizes a problem. It needs no device. */
export async function check(problem: Problem, options: CheckOptions = {}): Promise<Report> {
  return reportOn(await loadModel(problem, options.readFile));
}

/**
 * Finds the best design. If the signal aborts, the design so far is finished and analysed, and the
 * status is `interrupted`. If there is none yet, the promise rejects with the signal's reason.
 */
export async function optimize(problem: Problem, options: OptimizeOptions = {}): Promise<Result> {
  const later: string[] = [];
  const onWarning = (warning: string): void => {
    later.push(warning);
    options.onWarning?.(warning);
  };
  const result = await solving(problem, options, (backend, model) =>
    optimizeModel(backend, model, { ...options, onWarning }),
  );
  return { ...result, warnings: [...result.warnings, ...later] };
}

/** Analyses one sharp design. */
export function evaluate(problem: Problem, options: EvaluateOptions = {}): Promise<Evaluation> {
  return solving(problem, options, (backend, model) =>
    evaluateModel(backend, model, options.design, options.signal),
  );
}
