/** A worker that can be ended. */
export interface Thread {
  terminate(): unknown;
}

/** Beyond this the memory's speed is the limit. */
const MOST_THREADS = 8;

const node =
  typeof globalThis.process?.getBuiltinModule === 'function' ? globalThis.process : undefined;

/** In a browser memory is shared only if the page is isolated, and only a worker may wait. */
export function availableThreads(): number {
  if (node) return Math.min(node.getBuiltinModule('node:os').availableParallelism(), MOST_THREADS);
  const usable = globalThis.crossOriginIsolated && 'WorkerGlobalScope' in globalThis;
  return usable && 'Worker' in globalThis
    ? Math.min(navigator.hardwareConcurrency, MOST_THREADS)
    : 1;
}

/** Calls the function with this source text on `data`, in a worker that keeps no process alive. */
export function startWorker(source: string, data: unknown): Thread {
  if (node) {
    const { Worker } = node.getBuiltinModule('node:worker_threads');
    const code = `(${source})(require('node:worker_threads').workerData)`;
    const worker = new Worker(code, { eval: true, workerData: data, execArgv: [] });
    worker.on('error', (error) => node.emitWarning(`A thread has failed: ${String(error)}`));
    worker.unref();
    return worker;
  }
  const code = `onmessage = ({ data }) => (${source})(data);`;
  const url = URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
  const worker = new Worker(url);
  URL.revokeObjectURL(url);
  worker.postMessage(data);
  return worker;
}
