import type { Problem, Result } from '../index.ts';
import type { Update } from '../worker/client.ts';
import type { OptimizerEvents, OptimizerState } from './events.ts';
import type { Panel } from './panel.ts';
import { describeProgress, describeResult } from './status.ts';

/** Tells of an element's work: to the reader in its panel, and to the page in events. */
export class Reporter {
  readonly #host: HTMLElement;
  readonly #panel: Panel;
  #state: OptimizerState = 'idle';

  constructor(host: HTMLElement, panel: Panel) {
    this.#host = host;
    this.#panel = panel;
  }

  get state(): OptimizerState {
    return this.#state;
  }

  enter(state: OptimizerState): void {
    this.#host.setAttribute('state', (this.#state = state));
    this.#panel.showState(state);
  }

  update({ progress, warnings }: Update): void {
    this.warn(warnings);
    if (!progress) return;
    this.#panel.say(describeProgress(progress), progress.fraction);
    this.fire('progress', progress);
  }

  warn(warnings: readonly string[]): void {
    for (const warning of this.#panel.warn(warnings)) this.fire('warning', warning);
  }

  /** Shows a result, and fires no event. */
  conclude({ record, warnings }: Result, problem: Problem): void {
    this.#panel.warn(warnings);
    this.#panel.say(describeResult(record, problem));
    this.enter('done');
  }

  fail(error: Error): void {
    const wasStopped = error.name === 'AbortError';
    this.enter(wasStopped ? 'idle' : 'error');
    this.#panel.say(wasStopped ? 'Stopped' : error.message);
    if (!wasStopped) this.fire('error', error);
  }

  fire<Type extends keyof OptimizerEvents>(
    type: Type,
    detail: OptimizerEvents[Type]['detail'],
  ): void {
    this.#host.dispatchEvent(new CustomEvent(type, { detail }));
  }
}
