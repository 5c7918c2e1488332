import { readFile, stat } from 'node:fs/promises';
import { dirname, posix, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { HewnError } from '../errors.ts';
import type { Grid } from '../grid/grid.ts';
import { readDesign } from '../grid/npy.ts';
import { isZip } from '../problem/archive.ts';
import { LIMITS } from '../problem/limits.ts';
import type { ReadFile } from '../problem/load.ts';
import type { Problem } from '../problem/schema.ts';
import { readProject } from '../project/project.ts';

export interface ProblemFile {
  /** As it is written. `check`, `evaluate` and `optimize` validate it. */
  readonly problem: Problem;
  /** Reads a mesh by its path relative to the problem file, or inside the project zip. */
  readonly readFile: ReadFile;
  /** The absolute paths of the problem file and of the meshes read so far. */
  readonly sources: ReadonlySet<string>;
}

/** The cause in the system's words, without Node's code, call and path. */
export function explainFileError(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

async function readBytes(path: string): Promise<Uint8Array> {
  try {
    const stats = await stat(path);
    if (stats.isDirectory()) throw new Error('it is a folder');
    if (stats.size > LIMITS.fileBytes) {
      throw new Error(`it is larger than the limit of ${LIMITS.fileBytes / 1e6} MB`);
    }
    const { buffer, byteOffset, length } = await readFile(path);
    return new Uint8Array(buffer, byteOffset, length);
  } catch (cause) {
    throw new Error(explainFileError(cause), { cause });
  }
}

function readInput(path: string): Promise<Uint8Array> {
  return readBytes(path).catch((cause: Error) => {
    throw new HewnError('input', `${path}: cannot be read: ${cause.message}`, { cause });
  });
}

export async function readProblemFile(path: string): Promise<ProblemFile> {
  const absolute = resolve(path);
  const sources = new Set([absolute]);
  const bytes = await readInput(path);
  const { problem, files } = readProject(bytes, path);
  return {
    problem: problem as Problem,
    readFile: async (mesh) => {
      if (isZip(bytes)) {
        return (
          files.get(posix.normalize(mesh)) ?? Promise.reject(new Error('it is not in the project'))
        );
      }
      const meshPath = resolve(dirname(absolute), mesh);
      sources.add(meshPath);
      return readBytes(meshPath);
    },
    sources,
  };
}

/** Reads a 0/1 design from a .npy file, which must have the shape of `grid`. */
export async function readDesignFile(path: string, grid: Grid): Promise<Uint8Array> {
  return readDesign(await readInput(path), path, grid);
}
