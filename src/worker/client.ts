import { HewnError } from '../errors.ts';
import type { Result, SwitchingResult } from '../index.ts';
import type { Job } from './job.ts';
import type { Failure, Reply, Request } from './protocol.ts';
import type { Services } from './services.ts';
import type { SolveSettings } from './solve.ts';
import { spawnWorker } from './spawn.ts';
import type { Update } from './update.ts';

export type { DrawRequest } from './drawing/draw.ts';
export type { Section } from './drawing/lattice.ts';
export type { Scale } from './drawing/paint.ts';
export type { Foothold } from './faces/footholds.ts';
export type { Face } from './faces/part-model.ts';
export type { FaceOptions } from './faces/regions.ts';
export type { Finding } from './finding.ts';
export type { CaughtCells, Inspection } from './inspect.ts';
export type { MeshRegion } from './mesh-images.ts';
export type { PartAnalysis } from './services.ts';
export type { Frame, Solve, Step } from './update.ts';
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

const disposal = (): Error => new DOMException('The worker was disposed of.', 'AbortError');

/**
 * Hewn on a thread of its own. A run keeps that thread busy, so draw it with a second worker.
 * If the thread crashes, a new one takes its place. A run then rejects, and a call is tried once more.
 */
export class HewnWorker {
  readonly #pending = new Map<number, Pending>();
  readonly #onCrash?: (error: HewnError) => void;
  #worker?: Worker = this.#spawn();
  #lastCrash?: HewnError;
  #nextId = 0;
  #isDisposed = false;

  constructor(onCrash?: (error: HewnError) => void) {
    this.#onCrash = onCrash;
  }

  call<Method extends keyof Services>(
    method: Method,
    ...args: Parameters<Services[Method]>
  ): Promise<Awaited<ReturnType<Services[Method]>>> {
    const ask = (): Promise<never> => this.#ask({ id: this.#nextId++, type: 'call', method, args });
    return ask().catch((error: Error) =>
      error === this.#lastCrash ? ask() : Promise.reject(error),
    );
  }

  solve(job: Job, settings: SolveSettings, onUpdate: (update: Update) => void): Run {
    const id = this.#nextId++;
    const tell = (type: 'proceed' | 'abort'): void =>
      this.#worker?.postMessage({ id, type } satisfies Request);
    let paused = false;
    const resume = (): void => {
      paused = false;
      tell('proceed');
    };
    return {
      result: this.#ask({ id, type: 'solve', job, settings }, (update) => {
        if (!paused && !update.checkpoint) tell('proceed');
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
    this.#isDisposed = true;
    this.#end(disposal());
  }

  #spawn(): Worker {
    const worker = spawnWorker();
    const crash = (cause: string): void => {
      if (worker !== this.#worker) return;
      const error = new HewnError(
        'device',
        `The worker crashed (${cause}). A new one takes its place.`,
      );
      this.#end((this.#lastCrash = error));
      this.#onCrash?.(error);
    };
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#receive(data);
    worker.onmessageerror = () => crash('its answer could not be read');
    worker.onerror = (event) => {
      event.preventDefault();
      crash(event.message || 'it could not be loaded');
    };
    return worker;
  }

  #ask<T>(request: Request, onUpdate?: Pending['onUpdate']): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#isDisposed) return reject(disposal());
      (this.#worker ??= this.#spawn()).postMessage(request);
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
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const { reject } of this.#pending.values()) reject(reason);
    this.#pending.clear();
  }
}
