import type { Progress, Result } from '../index.ts';

export type OptimizerState = 'idle' | 'running' | 'paused' | 'done' | 'error';

export interface OptimizerEvents {
  /** About ten times a second while a run goes on. */
  progress: CustomEvent<Omit<Progress, 'snapshot' | 'step'>>;
  /** Each warning of the problem, of a run or of its files, once for each run. */
  warning: CustomEvent<string>;
  /** A run has ended, or was stopped with a design. */
  done: CustomEvent<Result>;
  /** Loading or running has failed. Foreseen failures are `HewnError`s. */
  error: CustomEvent<Error>;
}

type Listen<Options> = <Type extends keyof OptimizerEvents>(
  type: Type,
  listener: (event: OptimizerEvents[Type]) => void,
  options?: boolean | Options,
) => void;

/** `HTMLElement`, with the types of the element's own events. */
export type OptimizerEventTarget = {
  addEventListener: Listen<AddEventListenerOptions>;
  removeEventListener: Listen<EventListenerOptions>;
} & HTMLElement;
