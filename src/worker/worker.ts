import { HewnError } from '../index.ts';
import type { Failure, Reply, Request } from './protocol.ts';
import { Services } from './services.ts';
import { solve } from './solve.ts';

const services = new Services();
const runs = new Map<number, { readonly controller: AbortController; proceed?: () => void }>();

function reply(message: Reply, transfer: Transferable[] = []): void {
  postMessage(message, { transfer });
}

function failureOf(error: unknown): Failure {
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  return {
    name,
    message,
    ...(error instanceof HewnError && { code: error.code, where: error.where }),
  };
}

async function answer(request: Extract<Request, { type: 'call' | 'solve' }>): Promise<unknown> {
  if (request.type === 'call') {
    return await (services[request.method] as (...args: unknown[]) => unknown).apply(
      services,
      request.args,
    );
  }
  const { id, job, settings } = request;
  const controller = new AbortController();
  runs.set(id, { controller });
  return solve(job, settings, {
    signal: controller.signal,
    send: (update) =>
      new Promise((proceed) => {
        runs.set(id, { controller, proceed });
        reply({ id, type: 'update', update });
      }),
  }).finally(() => runs.delete(id));
}

/** A drawn shape is large and made for one request, so it is handed over, not copied. */
function buffersOf(request: Request, value: unknown): Transferable[] {
  if (request.type !== 'call' || request.method !== 'draw') return [];
  return Object.values(value as object).flatMap((each) =>
    each instanceof Float32Array ? [each.buffer] : [],
  );
}

addEventListener('message', ({ data: request }: MessageEvent<Request>) => {
  const { id } = request;
  if (request.type === 'call' || request.type === 'solve') {
    answer(request)
      .then((value) => reply({ id, type: 'done', value }, buffersOf(request, value)))
      .catch((error: unknown) => reply({ id, type: 'failed', failure: failureOf(error) }));
  } else if (request.type === 'abort') runs.get(id)?.controller.abort();
  else runs.get(id)?.proceed?.();
});
