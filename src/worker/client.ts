import { HewnError } from '../errors.ts';
import type { Result, SwitchingResult } from '../index.ts';
import type { Job } from './job.ts';
import type { Failure, Reply, Request } from './protocol.ts';
import type { Services } from './services.ts';
import type { SolveSettings, Update } from './solve.ts';
import { spawnWorker } from './spawn.ts';

export type { DrawRequest } from './drawing/draw.ts';
export type { Section } from './drawing/lattice.ts';
export type { Scale } from './drawing/paint.ts';
export type { Foothold } from './faces/footholds.ts';
export type { Face } from './faces/part-model.ts';
export type { FaceOptions } from './faces/regions.ts';
export type { CaughtCells, Finding, Inspection } from './inspect.ts';
export type { Frame, Solve, Step } from './solve.ts';
export type { Job, SolveSettings, Update };

/** A run in a worker. */
export interface Run {
  /** After `stop`, the design so far, or an `AbortError` if there is none yet. */
  readonly result: Promise<Result | SwitchingResult>;
  /** Holds the run at its next update. An ODE problem does not wait. */
  pause(): void;
  resume(): void;
  stop(): void;
}

interface Pending {
  readonly resolve: (value: never) => void;
  readonly reject: (error: Error) => void;
  readonly onUpdate?: (update: Update) => void;
}

function errorOf({ name, message, code, where }: Failure): Error {
  return code
    ? new HewnError(code, message, { where })
    : Object.assign(new Error(message), { name });
}

/** Hewn on a thread of its own. A run keeps that thread busy, so draw it with a second worker. */
export class HewnWorker {
  readonly #worker = spawnWorker();
  readonly #pending = new Map<number, Pending>();
  #nextId = 0;
  #ended?: Error;

  constructor() {
    this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#receive(data);
    this.#worker.onerror = ({ message }) =>
      this.#end(
        new HewnError('device', `The worker failed: ${message || 'it could not be loaded'}.`),
      );
  }

  call<Method extends keyof Services>(
    method: Method,
    ...args: Parameters<Services[Method]>
  ): Promise<Awaited<ReturnType<Services[Method]>>> {
    return this.#ask({ id: this.#nextId++, type: 'call', method, args });
  }

  solve(job: Job, settings: SolveSettings, onUpdate: (update: Update) => void): Run {
    const id = this.#nextId++;
    const tell = (type: 'proceed' | 'abort'): void =>
      this.#worker.postMessage({ id, type } satisfies Request);
    let paused = false;
    const resume = (): void => {
      paused = false;
      tell('proceed');
    };
    return {
      result: this.#ask({ id, type: 'solve', job, settings }, (update) => {
        if (!paused) tell('proceed');
        onUpdate(update);
      }),
      pause: () => void (paused = true),
      resume,
      stop: () => {
        tell('abort');
        resume();
      },
    };
  }

  /** Ends the worker, and with it its device. Whatever is under way rejects with an `AbortError`. */
  dispose(): void {
    this.#end(new DOMException('The worker was disposed of.', 'AbortError'));
  }

  #ask<T>(request: Request, onUpdate?: Pending['onUpdate']): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#ended) return reject(this.#ended);
      this.#worker.postMessage(request);
      this.#pending.set(request.id, { resolve, reject, onUpdate });
    });
  }

  #receive(reply: Reply): void {
    const pending = this.#pending.get(reply.id);
    if (reply.type === 'update') return pending?.onUpdate?.(reply.update);
    this.#pending.delete(reply.id);
    if (reply.type === 'done') pending?.resolve(reply.value as never);
    else pending?.reject(errorOf(reply.failure));
  }

  #end(reason: Error): void {
    this.#ended = reason;
    this.#worker.terminate();
    for (const { reject } of this.#pending.values()) reject(reason);
    this.#pending.clear();
  }
}
