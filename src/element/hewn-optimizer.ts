import { HewnError } from '../errors.ts';
import type { OptimizeOptions, Problem, Result } from '../index.ts';
import type { Run } from '../worker/client.ts';
import type { OptimizerEvents, OptimizerEventTarget, OptimizerState } from './events.ts';
import type { GridJob } from './fetch-job.ts';
import { describeDesign, Panel } from './panel.ts';
import type { Session } from './session.ts';

// A server that renders the page imports this module too.
const Base = (globalThis.HTMLElement ?? Object) as new () => OptimizerEventTarget;

/** `<hewn-optimizer>`: optimizes a problem in a worker, and shows the design as it forms. */
export class HewnOptimizer extends Base {
  static readonly observedAttributes = ['src'];

  readonly #panel = new Panel(this.attachShadow({ mode: 'open' }));
  #problem?: Problem;
  #result?: Result;
  #state: OptimizerState = 'idle';
  #connection?: AbortController;
  #session?: Promise<Session>;
  /** The load or run whose outcome counts. A new one aborts the last. */
  #task?: AbortController;
  #run?: Run;

  /** The problem as an object. It takes precedence over `src`, and setting it ends any run. */
  get problem(): Problem | undefined {
    return this.#problem;
  }

  set problem(problem: Problem | undefined) {
    if (problem === this.#problem) return;
    this.#problem = problem;
    this.#reload();
  }

  /** The URL of a problem file or a project zip. */
  get src(): string {
    return this.getAttribute('src') ?? '';
  }

  set src(url: string) {
    this.setAttribute('src', url);
  }

  /** Also shown as the attribute `state`, for style sheets. */
  get state(): OptimizerState {
    return this.#state;
  }

  /** That of the last run that gave one. */
  get result(): Result | undefined {
    return this.#result;
  }

  /** Resumes a paused run. Otherwise, or with a design to set out from, it begins a new one. */
  start({ initial }: Pick<OptimizeOptions, 'initial'> = {}): void {
    if (!initial && (this.#state === 'paused' || this.#state === 'running')) {
      this.#enter('running');
      return this.#run?.resume();
    }
    this.#begin('running', (session, job, signal) => this.#solve(session, job, signal, initial));
  }

  /** Holds the run until `start`. */
  pause(): void {
    if (this.#state !== 'running') return;
    this.#enter('paused');
    this.#run?.pause();
  }

  /** Ends the run. `done` follows with the design so far, if there is one. */
  stop(): void {
    if (this.#run) this.#run.stop();
    else if (this.#state === 'running' || this.#state === 'paused') this.#begin('idle');
  }

  /** @internal */
  connectedCallback(): void {
    // A property that was set before this class was defined hides its accessor.
    for (const name of ['problem', 'src'].filter((each) => Object.hasOwn(this, each))) {
      const value: unknown = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    const { signal } = (this.#connection = new AbortController());
    const toggle = (): void => (this.#state === 'running' ? this.pause() : this.start());
    this.#panel.toggle.addEventListener('click', toggle, { signal });
    this.#panel.stop.addEventListener('click', () => this.stop(), { signal });
    this.#reload();
  }

  /** @internal */
  disconnectedCallback(): void {
    this.#task?.abort();
    this.#connection?.abort();
    this.#connection = this.#session = this.#run = undefined;
    this.#enter('idle');
  }

  /** @internal */
  attributeChangedCallback(_name: string, before: string | null, after: string | null): void {
    if (before !== after && !this.#problem) this.#reload();
  }

  #reload(): void {
    this.#begin('idle');
    if (this.hasAttribute('autostart') && (this.#problem ?? this.src)) this.start();
  }

  #begin(
    state: OptimizerState,
    run?: (session: Session, job: GridJob, signal: AbortSignal) => Promise<void>,
  ): void {
    if (!this.#connection) return;
    const connection = this.#connection.signal;
    const source = this.#problem ?? this.src;
    this.#task?.abort();
    const { signal } = (this.#task = new AbortController());
    this.#run = undefined;
    this.#enter(state);
    this.#panel.say(source && 'Loading…');
    this.#panel.clearWarnings();
    if (!source && !run) return;

    const work = async (): Promise<void> => {
      if (!source) throw new HewnError('input', 'There is no problem: set src or problem.');
      // The viewer and the worker are most of the package, so they load when first needed.
      const session = await (this.#session ??= import('./session.ts').then(
        ({ Session }) => new Session(this.#panel, connection),
      ));
      signal.throwIfAborted();
      const job = await session.load(source, signal, (warnings) => this.#warn(warnings));
      this.#panel.say(job.problem.name ?? '');
      await run?.(session, job, signal);
    };
    work().catch((error: Error) => signal.aborted || this.#fail(error));
  }

  async #solve(
    session: Session,
    job: GridJob,
    signal: AbortSignal,
    initial: OptimizeOptions['initial'],
  ): Promise<void> {
    const backend = (this.getAttribute('backend') ?? 'auto') as OptimizeOptions['backend'];
    const run = session.solve(job, { backend, initial }, signal, ({ progress, warnings }) => {
      this.#warn(warnings);
      if (!progress) return;
      this.#panel.say(describeDesign(progress), progress.fraction);
      this.#fire('progress', progress);
    });
    this.#run = run;
    if (this.#state === 'paused') run.pause();
    const result = await run.result;
    signal.throwIfAborted();
    this.#run = undefined;
    this.#result = result;
    this.#panel.warn(result.warnings);
    this.#enter('done');
    const ending = result.record.status === 'interrupted' ? 'stopped' : 'done';
    this.#panel.say(`${describeDesign(result.record)} · ${ending}`);
    this.#fire('done', result);
  }

  #warn(warnings: readonly string[]): void {
    this.#panel.warn(warnings);
    for (const warning of warnings) this.#fire('warning', warning);
  }

  #fail(error: Error): void {
    this.#run = undefined;
    const wasStopped = error.name === 'AbortError';
    this.#enter(wasStopped ? 'idle' : 'error');
    this.#panel.say(wasStopped ? 'Stopped' : error.message);
    if (!wasStopped) this.#fire('error', error);
  }

  #enter(state: OptimizerState): void {
    this.setAttribute('state', (this.#state = state));
    this.#panel.showState(state);
  }

  #fire<Type extends keyof OptimizerEvents>(
    type: Type,
    detail: OptimizerEvents[Type]['detail'],
  ): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}
