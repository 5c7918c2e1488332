import { zipSync } from 'fflate';
import type { SwitchingFile } from '../ode/file.ts';
import { isZip, unzip } from '../problem/archive.ts';
import { refuse } from '../problem/messages.ts';
import { isRecord } from '../problem/schema-errors.ts';
import type { Problem } from '../problem/schema.ts';
import { readProblemText } from '../problem/text.ts';

const FORMAT_VERSION = 1;
const MANIFEST = 'project.json';
const PROBLEM = 'problem.json';

/** A problem with all that it needs, as one zip holds it. */
export interface Project {
  /** As it is written, not yet validated. */
  readonly problem: Problem | SwitchingFile;
  /** Meshes and fields, by the paths that the problem gives them. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** What an editor wants to remember, such as units. It has no effect on the result. */
  readonly metadata: Readonly<Record<string, unknown>>;
}

function requireInside(path: string, where: string): void {
  if (!/^([/\\]|[a-z]:)/i.test(path) && !path.split(/[/\\]/).includes('..')) return;
  refuse(where, `"${path}" lies outside the project`);
}

/** Reads a project zip, or a bare problem file as a project without files. Errors call it `name`. */
export function readProject(bytes: Uint8Array, name: string): Project {
  if (!isZip(bytes) && !/\.zip$/i.test(name)) {
    return { problem: readProblemText(bytes, name) as Problem, files: new Map(), metadata: {} };
  }
  const files = unzip(bytes, name);
  for (const path of files.keys()) requireInside(path, name);
  const take = (path: string): unknown => {
    const text = files.get(path) ?? refuse(name, `is not a Hewn project: it has no ${path}`);
    files.delete(path);
    return readProblemText(text, `${name}: ${path}`);
  };
  const manifest = take(MANIFEST);
  const { formatVersion, metadata } = isRecord(manifest) ? manifest : {};
  if (typeof formatVersion !== 'number') refuse(name, `${MANIFEST} gives no formatVersion`);
  if (formatVersion !== FORMAT_VERSION) {
    refuse(name, `has format ${formatVersion}, but this Hewn reads ${FORMAT_VERSION}; update it`);
  }
  return { problem: take(PROBLEM) as Problem, files, metadata: isRecord(metadata) ? metadata : {} };
}

export function writeProject({ problem, files, metadata }: Project): Uint8Array {
  for (const path of files.keys()) {
    requireInside(path, 'project');
    if (path === MANIFEST || path === PROBLEM)
      refuse('project', `keeps the name ${path} for itself`);
  }
  const json = (value: unknown): Uint8Array =>
    new TextEncoder().encode(`${JSON.stringify(value, null, 2)}\n`);
  return zipSync({
    [MANIFEST]: json({ formatVersion: FORMAT_VERSION, metadata }),
    [PROBLEM]: json(problem),
    ...Object.fromEntries(files),
  });
}
