import type { ExportRequest, Exports } from './export-worker.ts';

/**
 * The output files of a result, from the problem that gave it. They get a worker of their own, so
 * that nothing waits for them, their memory is freed, and the element need not carry the exporters.
 */
export function exportResult(request: ExportRequest): Promise<Exports> {
  const worker = new Worker(new URL('./export-worker.ts', import.meta.url), { type: 'module' });
  return new Promise<Exports>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Exports | Error>) =>
      data instanceof Error ? reject(data) : resolve(data);
    worker.onerror = ({ message }) =>
      reject(new Error(`The export failed: ${message || 'its worker could not be loaded'}.`));
    worker.postMessage(request);
  }).finally(() => worker.terminate());
}
