import { HewnError } from '../errors.ts';
import type { Problem } from '../index.ts';
import type { HewnWorker, Job } from '../worker/client.ts';
import { pathsIn, plainPath, requireReadable } from '../worker/named-files.ts';

/** A problem, or the URL of a problem file or project zip. */
export type Source = Problem | string;
export type GridJob = Job & { readonly problem: Problem };
/** Told of doubts about the text of a problem file, which may also explain an error that follows. */
export type OnWarnings = (warnings: readonly string[]) => void;

async function download(
  name: string,
  address: string,
  base: string,
  signal: AbortSignal,
): Promise<{ file: Blob; url: string }> {
  const refusal = new AbortController();
  try {
    const response = await fetch(new URL(address, base), {
      signal: AbortSignal.any([signal, refusal.signal]),
    });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    requireReadable(name, Number(response.headers.get('Content-Length')));
    const file = await response.blob();
    requireReadable(name, file.size);
    return { file, url: response.url };
  } catch (cause) {
    signal.throwIfAborted();
    refusal.abort();
    if (cause instanceof HewnError) throw cause;
    const message = `${name}: cannot be read: ${(cause as Error).message}`;
    throw new HewnError('input', message, { cause, where: name });
  }
}

/** The name of a file may hold what an address would take for a fragment or an escape. */
const addressOf = (path: string): string => path.replace(/#|%(?![\da-f]{2})/gi, encodeURIComponent);

async function withFiles(problem: Problem, base: string, signal: AbortSignal): Promise<GridJob> {
  const files = pathsIn(problem).map(
    async (path) =>
      [plainPath(path), (await download(path, addressOf(path), base, signal)).file] as const,
  );
  return { problem, files: new Map(await Promise.all(files)) };
}

async function read(
  source: Source,
  worker: HewnWorker,
  signal: AbortSignal,
  onWarnings: OnWarnings,
): Promise<Job> {
  if (typeof source !== 'string') return withFiles(source, document.baseURI, signal);
  const { file, url } = await download(source, source, document.baseURI, signal);
  const project = await worker.call('readProject', file, source);
  signal.throwIfAborted();
  onWarnings(project.warnings);
  if (project.files.size > 0) return project;
  return withFiles(project.problem as Problem, url, signal);
}

/** Meshes are relative to the problem's URL, or to the page if it has none. */
export async function fetchJob(
  source: Source,
  worker: HewnWorker,
  signal: AbortSignal,
  onWarnings: OnWarnings,
): Promise<GridJob> {
  const job = await read(source, worker, signal, onWarnings);
  if (job.problem?.physics === 'ode') {
    throw new HewnError('input', 'physics: an "ode" problem has no shape to show');
  }
  await worker.call('admit', job);
  return job as GridJob;
}
