import { createReadStream, existsSync } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, dirname, join, posix, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { HewnError } from '../errors.ts';
import type { Grid } from '../grid/grid.ts';
import { readDesign } from '../grid/npy.ts';
import { isZip } from '../problem/archive.ts';
import { explainSize, LIMITS } from '../problem/limits.ts';
import type { ReadFile } from '../problem/load.ts';
import { refuse } from '../problem/messages.ts';
import { nameFinder } from '../problem/paths.ts';
import type { Problem } from '../problem/schema.ts';
import { readProject } from '../project/project.ts';

export interface ProblemFile {
  /** As it is written. `check`, `evaluate` and `optimize` validate it. */
  readonly problem: Problem;
  /** Reads a mesh by its path relative to the problem file, or inside the project zip. */
  readonly readFile: ReadFile;
  /** The absolute paths of the problem file and of the meshes read so far. */
  readonly sources: ReadonlySet<string>;
  /** Of the problem file's text. Those of its contents come from `check`. */
  readonly warnings: readonly string[];
}

/** The cause in the system's words, without Node's code, call and path. */
export function explainFileError(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

/** A pipe or a device has no size to ask for, and may have no end. */
async function readStream(path: string, limit: number): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    if ((length += chunk.length) > limit) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function readBytes(path: string, limit: number): Promise<Uint8Array> {
  try {
    const stats = await stat(path);
    if (stats.isDirectory()) throw new Error('it is a folder');
    const bytes =
      stats.size <= limit && (await (stats.isFile() ? readFile(path) : readStream(path, limit)));
    if (!bytes) throw new Error(`it ${explainSize(limit)}`);
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  } catch (cause) {
    throw new Error(explainFileError(cause), { cause });
  }
}

/** The path as the disk spells it, since Windows and macOS let a problem spell it otherwise. */
async function spellingOnDisk(path: string): Promise<string> {
  if (existsSync(path) || dirname(path) === path) return path;
  const folder = await spellingOnDisk(dirname(path));
  const names = await readdir(folder).catch(() => []);
  return join(folder, nameFinder(names)(basename(path)));
}

export function readInput(path: string): Promise<Uint8Array> {
  const limit = /\.jsonc?$/i.test(path) ? LIMITS.problemBytes : LIMITS.fileBytes;
  return readBytes(path, limit).catch((cause: Error) => {
    throw new HewnError('input', `${path}: cannot be read: ${cause.message}`, { cause });
  });
}

export const isPartFile = (path: string): boolean => /\.(stl|obj|3mf|ste?p|dxf|svg)$/i.test(path);

export async function readProblemFile(path: string): Promise<ProblemFile> {
  if (isPartFile(path)) {
    refuse(path, 'is a mesh; give a problem file that names it, as in "domain": {"mesh": …}');
  }
  const absolute = resolve(path);
  const sources = new Set([absolute]);
  const bytes = await readInput(path);
  const warnings: string[] = [];
  const { problem, files } = readProject(bytes, path, (where, cause) =>
    warnings.push(`${where}: ${cause}`),
  );
  return {
    problem: problem as Problem,
    readFile: async (mesh) => {
      if (isZip(bytes)) {
        return (
          files.get(posix.normalize(mesh)) ?? Promise.reject(new Error('it is not in the project'))
        );
      }
      if (process.platform !== 'win32' && /^[a-z]:\//i.test(mesh)) {
        throw new Error('it is on a Windows drive; give its path from the problem file');
      }
      const meshPath = await spellingOnDisk(resolve(dirname(absolute), mesh));
      sources.add(meshPath);
      return readBytes(meshPath, LIMITS.fileBytes);
    },
    sources,
    warnings,
  };
}

/** Reads a solid for `evaluate` to analyse, or for `optimize` to set out from. */
export async function readShapeFile(path: string): Promise<{ name: string; bytes: Uint8Array }> {
  return { name: basename(path), bytes: await readInput(path) };
}

/** Reads a 0/1 design from a .npy file, which must have the shape of `grid`. */
export async function readDesignFile(path: string, grid: Grid): Promise<Uint8Array> {
  return readDesign(await readInput(path), path, grid);
}
