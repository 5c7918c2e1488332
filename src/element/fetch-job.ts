import { HewnError } from '../errors.ts';
import type { Problem } from '../index.ts';
import type { HewnWorker, Job } from '../worker/client.ts';

/** A problem, or the URL of a problem file or project zip. */
export type Source = Problem | string;
export type GridJob = Job & { readonly problem: Problem };

async function download(path: string, base: string, signal: AbortSignal): Promise<Response> {
  try {
    const response = await fetch(new URL(path, base), { signal });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return response;
  } catch (cause) {
    signal.throwIfAborted();
    const message = `${path}: cannot be read: ${(cause as Error).message}`;
    throw new HewnError('input', message, { cause, where: path });
  }
}

/** The files that a problem names. It is not validated yet, so it may have any form. */
function pathsIn(value: unknown): string[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, child]) =>
    typeof child === 'string' && (key === 'mesh' || key === 'field') ? [child] : pathsIn(child),
  );
}

async function withFiles(problem: Problem, base: string, signal: AbortSignal): Promise<GridJob> {
  const files = [...new Set(pathsIn(problem))].map(async (written) => {
    const path = written.replaceAll('\\', '/').replace(/^(\.\/)+/, '');
    return [path, await (await download(path, base, signal)).blob()] as const;
  });
  return { problem, files: new Map(await Promise.all(files)) };
}

async function read(source: Source, worker: HewnWorker, signal: AbortSignal): Promise<Job> {
  if (typeof source !== 'string') return withFiles(source, document.baseURI, signal);
  const response = await download(source, document.baseURI, signal);
  const project = await worker.call('readProject', await response.blob(), source);
  if (project.files.size > 0) return project;
  return withFiles(project.problem as Problem, response.url, signal);
}

/** Meshes are relative to the problem's URL, or to the page if it has none. */
export async function fetchJob(
  source: Source,
  worker: HewnWorker,
  signal: AbortSignal,
): Promise<GridJob> {
  const job = await read(source, worker, signal);
  if (job.problem?.physics === 'ode') {
    throw new HewnError('input', 'physics: an "ode" problem has no shape to show');
  }
  await worker.call('admit', job);
  return job as GridJob;
}
