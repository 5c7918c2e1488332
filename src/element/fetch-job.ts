import { HewnError } from '../errors.ts';
import type { Problem } from '../index.ts';
import type { HewnWorker, Job } from '../worker/client.ts';
import { pathsIn, plainPath, requireReadable } from '../worker/named-files.ts';
import { within } from './patience.ts';

/** A problem, or the URL of a problem file or project zip. */
export type Source = Problem | string;
export type GridJob = Job & { readonly problem: Problem };
/** Told of doubts about the text of a problem file, which may also explain an error that follows. */
export type OnWarnings = (warnings: readonly string[]) => void;

export interface Loading {
  readonly signal: AbortSignal;
  /** In seconds, for each piece of an answer, so that a large file on a slow line still comes. */
  readonly timeout: number;
}

async function bodyOf({ body }: Response, name: string, timeout: number): Promise<Blob> {
  const reader = body?.getReader();
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0; reader;) {
    const { done, value } = await within(timeout, reader.read());
    if (done) break;
    requireReadable(name, (size += value.length));
    pieces.push(value);
  }
  return new Blob(pieces);
}

async function download(
  name: string,
  address: string,
  base: string,
  { signal, timeout }: Loading,
): Promise<{ file: Blob; url: string }> {
  const refusal = new AbortController();
  try {
    const asking = fetch(new URL(address, base), {
      signal: AbortSignal.any([signal, refusal.signal]),
    });
    const response = await within(timeout, asking);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    requireReadable(name, Number(response.headers.get('Content-Length')));
    return { file: await bodyOf(response, name, timeout), url: response.url };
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

async function withFiles(problem: Problem, base: string, loading: Loading): Promise<GridJob> {
  const files = pathsIn(problem).map(
    async (path) =>
      [plainPath(path), (await download(path, addressOf(path), base, loading)).file] as const,
  );
  return { problem, files: new Map(await Promise.all(files)) };
}

async function read(
  source: Source,
  worker: HewnWorker,
  loading: Loading,
  onWarnings: OnWarnings,
): Promise<Job> {
  if (typeof source !== 'string') return withFiles(source, document.baseURI, loading);
  const { file, url } = await download(source, source, document.baseURI, loading);
  const project = await worker.call('readProject', file, source);
  loading.signal.throwIfAborted();
  onWarnings(project.warnings);
  if (project.files.size > 0) return project;
  return withFiles(project.problem as Problem, url, loading);
}

/** Meshes are relative to the problem's URL, or to the page if it has none. */
export async function fetchJob(
  source: Source,
  worker: HewnWorker,
  loading: Loading,
  onWarnings: OnWarnings,
): Promise<GridJob> {
  const job = await read(source, worker, loading, onWarnings);
  if (job.problem?.physics === 'ode') {
    throw new HewnError('input', 'physics: an "ode" problem has no shape to show');
  }
  await worker.call('admit', job);
  return job as GridJob;
}
