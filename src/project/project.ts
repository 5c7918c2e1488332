import { zipSync } from 'fflate';
import type { SwitchingFile } from '../ode/file.ts';
import { isZip, openZip, type ZipEntries } from '../problem/archive.ts';
import { refuseForeign } from '../problem/foreign.ts';
import { quote, refuse } from '../problem/messages.ts';
import { nameFinder, pathsIn, plainPath } from '../problem/paths.ts';
import { isRecord } from '../problem/schema-errors.ts';
import type { Problem } from '../problem/schema.ts';
import type { Warn } from '../problem/shapes.ts';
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

/** A root, a drive, a URL or a step up. */
const OUTSIDE = /^\s*([/\\]|[a-z]:|[a-z]+:[/\\])|(^|[/\\])\.\.([/\\]|$)/i;

function requireInside(path: string, where: string): void {
  if (OUTSIDE.test(path)) refuse(where, `${quote(path)} lies outside the project`);
}

/** A project that is unpacked and zipped again often gains a folder around its files. */
function unpack(entries: ZipEntries, name: string): Map<string, Uint8Array> {
  for (const path of entries.keys()) requireInside(path, name);
  const paths = [...entries.keys()].map(plainPath);
  const manifests = paths.filter((path) => path.endsWith(`/${MANIFEST}`));
  const isWrapped = !paths.includes(MANIFEST) && manifests.length === 1;
  const folder = isWrapped ? manifests[0].slice(0, -MANIFEST.length) : '';
  const files = new Map<string, Uint8Array>();
  for (const [path, read] of entries) {
    const plain = plainPath(path);
    if (!plain.startsWith(folder)) continue;
    const inner = plain.slice(folder.length);
    if (files.has(inner)) refuse(name, `holds ${quote(inner)} twice`);
    files.set(inner, read());
  }
  return files;
}

/** Lists each file also as the problem spells it, where a file system has spelt it otherwise. */
function addSpellings(files: Map<string, Uint8Array>, problem: unknown): void {
  const find = nameFinder([...files.keys()]);
  for (const path of pathsIn(problem).map(plainPath)) {
    const file = files.get(find(path));
    if (file) files.set(path, file);
  }
}

/** Reads a project zip, or a bare problem file as a project without files. Errors call it `name`. */
export function readProject(bytes: Uint8Array, name: string, warn?: Warn): Project {
  if (!isZip(bytes) && !/\.zip$/i.test(name)) {
    const problem = readProblemText(bytes, name, warn) as Problem;
    return { problem, files: new Map(), metadata: {} };
  }
  refuseForeign(bytes, name, 'a project is a zip archive');
  const files = unpack(openZip(bytes, name), name);
  const take = (path: string): unknown => {
    const text = files.get(path) ?? refuse(name, `is not a Hewn project: it has no ${path}`);
    files.delete(path);
    return readProblemText(text, `${name}: ${path}`, warn);
  };
  const manifest = take(MANIFEST);
  const { formatVersion, metadata } = isRecord(manifest) ? manifest : {};
  if (typeof formatVersion !== 'number')
    refuse(name, `${MANIFEST} gives no formatVersion as a number`);
  if (formatVersion !== FORMAT_VERSION) {
    refuse(name, `has format ${formatVersion}, but this Hewn reads ${FORMAT_VERSION}; update it`);
  }
  const problem = take(PROBLEM) as Problem;
  for (const path of pathsIn(problem)) requireInside(path, name);
  addSpellings(files, problem);
  return { problem, files, metadata: isRecord(metadata) ? metadata : {} };
}

export function writeProject({ problem, files, metadata }: Project): Uint8Array {
  for (const path of pathsIn(problem)) requireInside(path, 'project');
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
