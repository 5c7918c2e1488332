import { HewnError } from '../errors.ts';
import type { OptimizeOptions, Problem, Result } from '../index.ts';
import type { Run } from '../worker/client.ts';
import { Attributes } from './attributes.ts';
import { loadChunk } from './chunks.ts';
import type { OptimizerState } from './events.ts';
import type { GridJob, Source } from './fetch-job.ts';
import { Panel } from './panel.ts';
import { Reporter } from './reporter.ts';
import type { Session } from './session.ts';

const PROPERTIES = ['autostart', 'controls', 'backend', 'timeout', 'verify', 'src', 'problem'];

/** What tells one problem from another. A cycle is left for the worker to refuse. */
function textOf(source: Source): string | undefined {
  try {
    return JSON.stringify(source);
  } catch {
    return undefined;
  }
}

/**
 * `<hewn-optimizer>`: optimizes a problem in a worker, and shows the design as it forms. Its
 * attributes `src`, `autostart`, `controls`, `backend`, `timeout` and `verify` are properties too.
 */
export class HewnOptimizer extends Attributes {
  static readonly observedAttributes = ['src', 'autostart'];

  readonly #panel = new Panel(this.attachShadow({ mode: 'open' }));
  readonly #report = new Reporter(this, this.#panel);
  #problem?: Problem;
  /** That of the problem or `src` to which the picture and the outcome belong. */
  #text?: string;
  #outcome?: { readonly result: Result; readonly job: GridJob };
  #connection?: AbortController;
  #session?: Session;
  /** The load or run whose outcome counts. A new one aborts the last. */
  #task?: AbortController;
  #run?: Run;
  #isStopping = false;

  /** The problem as an object. Setting another, or the same after a change, ends any run. */
  get problem(): Problem | undefined {
    return this.#problem;
  }

  set problem(problem: Problem | undefined) {
    const isSame = problem === this.#problem && textOf(problem ?? this.src) === this.#text;
    this.#problem = problem;
    if (!isSame || this.state === 'error') this.#reload();
  }

  /** Also shown as the attribute `state`, for style sheets. */
  get state(): OptimizerState {
    return this.#report.state;
  }

  /** That of the last run of the present problem that gave one. */
  get result(): Result | undefined {
    return this.#outcome?.result;
  }

  /** The output files of `result` by their names, made from the problem and meshes that gave it. */
  async files(): Promise<Map<string, Blob>> {
    if (!this.#outcome) throw new HewnError('input', 'There is no result: wait for done.');
    const { result, job } = this.#outcome;
    const { filesOf } = await loadChunk(() => import('./files.ts'), this.timeout);
    return filesOf(
      result,
      job,
      (warning) => this.result === result && this.#report.warn([warning]),
    );
  }

  /** Resumes a paused run. Otherwise, or with a design to set out from, it begins a new one. */
  start({ initial }: Pick<OptimizeOptions, 'initial'> = {}): void {
    if (!initial && this.#isUnderWay && !this.#isStopping) {
      this.#report.enter('running');
      return this.#run?.resume();
    }
    this.#begin('running', (session, job, signal) => this.#solve(session, job, signal, initial));
  }

  /** Holds the run until `start`. */
  pause(): void {
    if (this.state !== 'running' || this.#isStopping) return;
    this.#report.enter('paused');
    this.#run?.pause();
  }

  /** Ends the run. `done` follows with the design so far, if there is one. */
  stop(): void {
    this.#isStopping = this.#run !== undefined;
    if (this.#run) this.#run.stop();
    else if (this.#isUnderWay) this.#begin('idle');
  }

  /** Shows the whole part again, from where it was first seen. */
  resetView(): void {
    this.#session?.scene.frame();
  }

  /** Animates a mode of the result, such as `mode 1` or `buckling mode`. Without a name it stops. */
  async showMode(name?: string): Promise<void> {
    const { result } = this;
    const modes =
      result?.surface?.fields.filter((field) => /^(buckling )?mode\b/.test(field.name)) ?? [];
    const mode = modes.find((field) => field.name === name);
    if (name !== undefined && !mode) {
      const known = modes.map((field) => `"${field.name}"`).join(', ') || 'none';
      throw new HewnError('input', `There is no mode "${name}". The result has ${known}.`);
    }
    if (result) await this.#session?.scene.showResult(result, mode);
  }

  /** @internal */
  connectedCallback(): void {
    if (this.#connection) return;
    // A property that was set before this class was defined hides its accessor.
    for (const name of PROPERTIES.filter((each) => Object.hasOwn(this, each))) {
      const value: unknown = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    const { signal } = (this.#connection = new AbortController());
    const toggle = (): void => (this.state === 'running' ? this.pause() : this.start());
    this.#panel.toggle.addEventListener('click', toggle, { signal });
    this.#panel.stop.addEventListener('click', () => this.stop(), { signal });
    this.#reload();
  }

  /** @internal */
  disconnectedCallback(): void {
    // An element that is only moved is back by then, and keeps its run and its picture.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#task?.abort();
      this.#connection?.abort();
      this.#connection = this.#session = this.#run = undefined;
      this.#report.enter('idle');
    });
  }

  /** @internal */
  attributeChangedCallback(name: string, before: string | null, after: string | null): void {
    if (name === 'autostart') {
      if (before === null && this.state === 'idle') this.#startIfWanted();
    } else if (this.#problem ? after : before !== after || this.state === 'error') {
      this.#problem = undefined;
      this.#reload();
    }
  }

  get #isUnderWay(): boolean {
    return this.state === 'running' || this.state === 'paused';
  }

  #reload(): void {
    this.#begin('idle');
    this.#startIfWanted();
  }

  #startIfWanted(): void {
    if (this.autostart && (this.#problem ?? this.src)) this.start();
  }

  #begin(
    state: OptimizerState,
    run?: (session: Session, job: GridJob, signal: AbortSignal) => Promise<void>,
  ): void {
    const given = this.#problem ?? this.src;
    const text = textOf(given);
    if (text !== this.#text) {
      this.#outcome = undefined;
      this.#session?.scene.clearDesign();
    }
    this.#text = text;
    if (!this.#connection) return;
    const connection = this.#connection.signal;
    this.#task?.abort();
    const { signal } = (this.#task = new AbortController());
    [this.#run, this.#isStopping] = [undefined, false];
    this.#report.enter(state);
    this.#panel.say(given && 'Loading…');
    this.#panel.clearWarnings();
    if (!given && !run) return;

    const work = async (): Promise<void> => {
      if (!given) throw new HewnError('input', 'There is no problem: set src or problem.');
      const { timeout } = this;
      // The viewer and the worker are most of the package, so they load when first needed.
      const chunk = this.#session
        ? undefined
        : await loadChunk(() => import('./session.ts'), timeout);
      signal.throwIfAborted();
      if (chunk) this.#session = new chunk.Session(this.#panel, connection);
      const session = this.#session as Session;
      // A plain copy, since a reactive proxy cannot cross to a worker.
      const source = text === undefined ? given : (JSON.parse(text) as Source);
      const job = await session.load(source, { signal, timeout }, (warnings) =>
        this.#report.warn(warnings),
      );
      this.#panel.say(job.problem.name ?? '');
      if (this.#outcome) await session.scene.showResult(this.#outcome.result);
      signal.throwIfAborted();
      if (run) await run(session, job, signal);
      else if (this.#outcome) this.#report.conclude(this.#outcome.result, job.problem);
    };
    work().catch((error: Error) => {
      if (signal.aborted) return;
      this.#run = undefined;
      this.#report.fail(error);
    });
  }

  async #solve(
    session: Session,
    job: GridJob,
    signal: AbortSignal,
    initial: OptimizeOptions['initial'],
  ): Promise<void> {
    const settings = { backend: this.backend, verify: this.verify, initial };
    const run = session.solve(job, settings, signal, (update) => this.#report.update(update));
    this.#run = run;
    if (this.state === 'paused') run.pause();
    const result = await run.result;
    signal.throwIfAborted();
    this.#report.warn(result.warnings);
    // A listener to a warning may have set another problem.
    signal.throwIfAborted();
    this.#run = undefined;
    this.#outcome = { result, job };
    this.#report.conclude(result, job.problem);
    this.#report.fire('done', result);
  }
}
