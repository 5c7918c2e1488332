import type { Grid, Result } from '../index.ts';
import type { Run, SolveSettings, Update } from '../worker/client.ts';
import { fetchJob, type GridJob, type Loading, type OnWarnings, type Source } from './fetch-job.ts';
import type { Panel } from './panel.ts';
import { Scene } from './scene.ts';
import { borrowWorkers } from './workers.ts';

/** All that an element holds while it is in a page. It is freed when the signal aborts. */
export class Session {
  readonly #workers: ReturnType<typeof borrowWorkers>;
  readonly scene: Scene;

  constructor(panel: Panel, signal: AbortSignal) {
    signal.throwIfAborted();
    this.#workers = borrowWorkers(signal);
    this.scene = new Scene(panel, this.#workers.drawer, signal);
  }

  async load(source: Source, loading: Loading, onWarnings: OnWarnings): Promise<GridJob> {
    const job = await fetchJob(source, this.#workers.drawer, loading, onWarnings);
    await this.scene.showDomain(job, loading.signal);
    return job;
  }

  /** Runs a job and draws it. Once the signal aborts, the run stops and nothing more is shown. */
  solve(
    job: GridJob,
    settings: SolveSettings,
    signal: AbortSignal,
    onUpdate: (update: Update) => void,
  ): Run & { readonly result: Promise<Result> } {
    // As with the problem, a reactive proxy must stay behind.
    const given = settings.initial;
    const initial =
      given &&
      ('bytes' in given
        ? { name: given.name, bytes: given.bytes }
        : { grid: JSON.parse(JSON.stringify(given.grid)) as Grid, design: given.design });
    const run = this.#workers.solver.solve(
      job,
      { ...settings, initial, shareDevice: true },
      (update) => {
        if (signal.aborted) return;
        const frame = update.frames.at(-1);
        if (frame) {
          const { grid, design, density } = frame;
          // A fault that lasts shows when the result is drawn.
          this.scene.showDesign({ grid, design, density }).catch(() => undefined);
        }
        onUpdate(update);
      },
    );
    const stop = (): void => run.stop();
    signal.addEventListener('abort', stop);
    const finish = async (): Promise<Result> => {
      const result = (await run.result) as Result;
      signal.throwIfAborted();
      await this.scene.showResult(result);
      return result;
    };
    return { ...run, result: finish().finally(() => signal.removeEventListener('abort', stop)) };
  }
}
