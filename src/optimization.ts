import { optimize, type OptimizeOptions } from './api.ts';
import type { Problem } from './problem/schema.ts';
import type { Progress, Result } from './record.ts';

/** A run under way. Iterate over it for its progress: it waits for the body of the loop. */
export interface Optimization extends AsyncIterable<Progress> {
  /** As `optimize` gives it. */
  readonly result: Promise<Result>;
  /** Holds the run at its next report of progress. */
  pause(): void;
  resume(): void;
  /** Ends the search, as an abort signal does. `result` is the design so far. */
  stop(): void;
  /** Stops, and resolves once the run's memory is free. It never rejects. */
  dispose(): Promise<void>;
}

/** Lets any number of waiters sleep until their condition holds. */
class Conditions {
  #sleepers: (() => void)[] = [];

  async until(holds: () => boolean): Promise<void> {
    while (!holds()) await new Promise<void>((wake) => this.#sleepers.push(wake));
  }

  changed(): void {
    for (const wake of this.#sleepers.splice(0)) wake();
  }
}

/** `optimize` as an object that can be watched, paused and stopped. */
export function startOptimization(problem: Problem, options: OptimizeOptions = {}): Optimization {
  const stopping = new AbortController();
  const signal = AbortSignal.any([stopping.signal, ...(options.signal ? [options.signal] : [])]);
  const conditions = new Conditions();
  const loops = new Set<{ unread?: Progress }>();
  let paused = false;
  let ended = false;
  const changed = (): void => conditions.changed();
  signal.addEventListener('abort', changed);

  const onProgress = async (progress: Progress): Promise<void> => {
    await options.onProgress?.(progress);
    for (const loop of loops) loop.unread = progress;
    changed();
    await conditions.until(
      () => signal.aborted || (!paused && [...loops].every(({ unread }) => !unread)),
    );
  };
  const result = optimize(problem, { ...options, signal, onProgress });
  const end = (): void => {
    ended = true;
    signal.removeEventListener('abort', changed);
    changed();
  };
  const freed = result.then(end, end);

  return {
    result,
    pause: () => void (paused = true),
    resume: () => {
      paused = false;
      changed();
    },
    stop: () => stopping.abort(),
    dispose: () => {
      stopping.abort();
      return freed;
    },
    async *[Symbol.asyncIterator]() {
      const loop: { unread?: Progress } = {};
      loops.add(loop);
      try {
        for (;;) {
          await conditions.until(() => ended || loop.unread !== undefined);
          // A stopped run no longer waits, so a snapshot could read freed memory.
          if (!loop.unread || signal.aborted) break;
          yield loop.unread;
          loop.unread = undefined;
          changed();
        }
      } finally {
        loops.delete(loop);
        changed();
      }
      await result;
    },
  };
}
