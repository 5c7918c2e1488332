import { Arena } from '../src/backend/arena.ts';
import type { GpuSource } from '../src/backend/open.ts';
import type { Meter } from './meter.ts';
import { caseOf, type Case, type ProblemName } from './problems.ts';
import type { Environment } from './report/report.ts';
import type { Settings } from './settings.ts';
import { repeat, Stopwatch } from './timing.ts';
import { measureVerified, type VerifiedRun } from './verified-run.ts';
import { measureRun, warmUp, type WholeRun } from './whole-run.ts';

/** What differs between Node and a page. */
export interface Host {
  readonly gpu?: GpuSource;
  /** The processor and the JavaScript runtime. */
  readonly machine: string;
  readonly command: string;
  /** Measures a run in a process of its own, whose peak memory is then that of the run. */
  readonly measureAlone?: (problem: Case) => Promise<WholeRun>;
  readonly verifyAlone?: (problem: Case) => Promise<VerifiedRun>;
  readonly onStatus?: (status: string) => void;
}

export interface Optimized {
  readonly runs: readonly WholeRun[];
  readonly design: Uint8Array;
}

const LARGE_RESOLUTION = 256;

/** What sections work with. Whole runs are made once, and shared by the sections that need them. */
export class Bench {
  readonly backend: Meter;
  readonly settings: Settings;
  readonly environment: Environment;
  readonly stopwatch: Stopwatch;
  private readonly host: Host;
  private readonly optimizations = new Map<ProblemName, Optimized>();
  private scalingRuns?: (readonly WholeRun[])[];

  constructor(backend: Meter, settings: Settings, environment: Environment, host: Host) {
    this.backend = backend;
    this.settings = settings;
    this.environment = environment;
    this.host = host;
    this.stopwatch = new Stopwatch(backend);
  }

  announce(task: string, problem?: Case): void {
    this.host.onStatus?.(problem ? `${task} ${problem.name} at ${problem.resolution}` : task);
  }

  async withArena<T>(action: (arena: Arena) => Promise<T>): Promise<T> {
    const arena = new Arena(this.backend);
    try {
      return await action(arena);
    } finally {
      arena.release();
    }
  }

  /** Seconds for one call of something short, once for each repeat. */
  timeCalls(call: () => void): Promise<number[]> {
    const { quick, repeats } = this.settings;
    return this.stopwatch.timeCalls(call, quick ? 0.005 : 0.1, repeats);
  }

  async optimized(name: ProblemName): Promise<Optimized> {
    const known = this.optimizations.get(name);
    if (known) return known;
    const { quick, repeats } = this.settings;
    const problem = caseOf(name, quick);
    this.announce('Optimizing', problem);
    if (!quick) await warmUp(this.backend, problem);
    const results = await repeat(repeats, () => measureRun(this.backend, problem));
    const optimized = { runs: results.map(({ run }) => run), design: results[0].design };
    this.optimizations.set(name, optimized);
    return optimized;
  }

  /** The runs of cantilever-3d at each resolution, lowest first. */
  async scaled(): Promise<(readonly WholeRun[])[]> {
    if (this.scalingRuns) return this.scalingRuns;
    const { quick, large, repeats } = this.settings;
    const resolutions = quick ? [16, 32] : [64, large ? LARGE_RESOLUTION : 128];
    const measure = this.host.measureAlone ?? ((problem) => this.measureHere(problem));
    // A software adapter is too slow to repeat a run only for the sake of its resident memory.
    const shared = this.backend.info.software ? [(await this.optimized('cantilever-3d')).runs] : [];
    const runs = [...shared];
    for (const resolution of resolutions.slice(shared.length)) {
      const problem = { name: 'cantilever-3d', resolution } as const;
      this.announce('Optimizing', problem);
      runs.push(await repeat(resolution < LARGE_RESOLUTION ? repeats : 1, () => measure(problem)));
    }
    return (this.scalingRuns = runs);
  }

  /** The same with their verification. A software adapter takes smaller grids. */
  async verified(): Promise<(readonly VerifiedRun[])[]> {
    const { quick, large, repeats } = this.settings;
    const full = this.backend.info.software ? [16, 32] : [64, large ? LARGE_RESOLUTION : 128];
    const measure = this.host.verifyAlone ?? ((problem) => measureVerified(this.backend, problem));
    const runs = [];
    for (const resolution of quick ? [12, 16] : full) {
      const problem = { name: 'cantilever-3d', resolution } as const;
      this.announce('Optimizing and verifying', problem);
      runs.push(await repeat(resolution < LARGE_RESOLUTION ? repeats : 1, () => measure(problem)));
    }
    return runs;
  }

  private async measureHere(problem: Case): Promise<WholeRun> {
    await warmUp(this.backend, problem);
    return (await measureRun(this.backend, problem)).run;
  }
}
