import * as fs from 'node:fs/promises';
import { join } from 'node:path';
import { HewnError, RESULT_FILE_NAMES } from '../index.ts';
import { explainFileError } from '../node/index.ts';

/** Lends `use` an empty folder inside `folder`. A failure in it is a fault of `--out`. */
async function withStaging(folder: string, use: (staging: string) => Promise<void>): Promise<void> {
  try {
    const existing = await fs.stat(folder).catch(() => undefined);
    if (existing && !existing.isDirectory()) throw new Error('it is a file');
    await fs.mkdir(folder, { recursive: true });
    const staging = await fs.mkdtemp(join(folder, '.hewn-'));
    await use(staging).finally(() => fs.rm(staging, { recursive: true }));
  } catch (cause) {
    const message = `--out ${folder}: cannot be written: ${explainFileError(cause)}`;
    throw new HewnError('input', message, { cause });
  }
}

/** Makes the folder, and refuses it if results could not go there or would replace a source. */
export async function prepareFolder(folder: string, sources: Iterable<string>): Promise<void> {
  const realPath = (path: string): Promise<string> => fs.realpath(path).catch(() => path);
  const inputs = await Promise.all([...sources].map(realPath));
  await withStaging(folder, async (own) => {
    // What a killed run left half written.
    for (const name of await fs.readdir(folder)) {
      const path = join(folder, name);
      if (/^\.hewn-\w{6}$/.test(name) && path !== own) await fs.rm(path, { recursive: true });
    }
    for (const name of RESULT_FILE_NAMES) {
      const path = join(await realPath(folder), name);
      const existing = await fs.lstat(path).catch(() => undefined);
      if (existing?.isDirectory()) throw new Error(`its ${name} is a folder`);
      if (inputs.includes(path)) throw new Error(`its ${name} is an input of this problem`);
    }
  });
}

/** Earlier results stay whole until every new file is on the disk. */
export function replaceResults(
  folder: string,
  files: ReadonlyMap<string, Uint8Array>,
): Promise<void> {
  return withStaging(folder, async (staging) => {
    for (const [name, bytes] of files) {
      await fs.writeFile(join(staging, name), bytes, { flush: true });
    }
    if (files.has('design.npy')) {
      // The files of an earlier design would pass for this one's.
      const stale = RESULT_FILE_NAMES.filter(
        (name) => name.startsWith('design.') && !files.has(name),
      );
      for (const name of stale) await fs.rm(join(folder, name), { force: true });
    }
    for (const name of files.keys()) await fs.rename(join(staging, name), join(folder, name));
  });
}
