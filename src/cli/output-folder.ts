import * as fs from 'node:fs/promises';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { HewnError, RESULT_FILE_NAMES } from '../index.ts';
import { explainFileError } from '../node/index.ts';
import { lockFolder } from './folder-lock.ts';

/** On Windows a virus scanner or an indexer holds a file for a moment, and a viewer for long. */
const BUSY_CODES = ['EPERM', 'EACCES', 'EBUSY'];
const PAUSES_MILLISECONDS = [50, 100, 200, 400, 800, 1600];

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

/** Lends `use` an empty folder inside `folder`. A failure in it is a fault of `--out`. */
async function withStaging(folder: string, use: (staging: string) => Promise<void>): Promise<void> {
  try {
    const existing = await fs.stat(folder).catch(() => undefined);
    if (existing && !existing.isDirectory()) throw new Error('it is a file');
    await fs.mkdir(folder, { recursive: true });
    const staging = await fs.mkdtemp(join(folder, '.hewn-'));
    await use(staging).finally(() => fs.rm(staging, { recursive: true }));
  } catch (cause) {
    if (cause instanceof HewnError) throw cause;
    const message = `--out ${folder}: cannot be written: ${explainFileError(cause)}`;
    throw new HewnError('input', message, { cause });
  }
}

/** Makes the folder, and refuses it if another run is using it. */
export function claimFolder(folder: string): Promise<void> {
  return withStaging(folder, () => lockFolder(folder));
}

/** Claims the folder. Refuses it if results could not go there, or would replace a source. */
export async function prepareFolder(folder: string, sources: Iterable<string>): Promise<void> {
  const realPath = (path: string): Promise<string> => fs.realpath(path).catch(() => path);
  const inputs = await Promise.all([...sources].map(realPath));
  await claimFolder(folder);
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

async function rename(from: string, to: string, pauses = PAUSES_MILLISECONDS): Promise<void> {
  try {
    await fs.rename(from, to);
  } catch (error) {
    if (!BUSY_CODES.includes(codeOf(error)) || pauses.length === 0) throw error;
    await sleep(pauses[0]);
    await rename(from, to, pauses.slice(1));
  }
}

/** Makes all the moves, or else takes back those that were made. */
async function moveAll(moves: readonly (readonly [from: string, to: string])[]): Promise<void> {
  for (const [i, [from, to]] of moves.entries()) {
    try {
      await rename(from, to);
    } catch (cause) {
      for (const [back, moved] of moves.slice(0, i).reverse()) await rename(moved, back);
      const hint = BUSY_CODES.includes(codeOf(cause)) ? '; is it open in another program?' : '';
      const reason = `its ${basename(from)} cannot be replaced (${explainFileError(cause)})`;
      throw new Error(reason + hint, { cause });
    }
  }
}

/** The folder's files that these replace, or beside which they would pass for one run's. */
async function outdatedBy(folder: string, names: readonly string[]): Promise<string[]> {
  const isDesign = names.includes('result.json') && !names.includes('switches.csv');
  const stale = isDesign ? RESULT_FILE_NAMES.filter((name) => !/^(switches|plot)/.test(name)) : [];
  const outdated: string[] = [];
  for (const name of await fs.readdir(folder)) {
    const isStale = stale.some((each) => each === name) && !names.includes(name);
    // A user may keep their own drawing of the design under such a name.
    const isForeign =
      isStale &&
      /\.(step|dxf)$/.test(name) &&
      !(await fs.readFile(join(folder, name))).subarray(0, 500).includes('Hewn design');
    if (names.includes(name) || (isStale && !isForeign)) outdated.push(name);
  }
  return outdated;
}

/** The folder has all the new files, or else all the earlier ones. */
export function replaceResults(
  folder: string,
  files: ReadonlyMap<string, Uint8Array>,
): Promise<void> {
  return withStaging(folder, async (staging) => {
    for (const [name, bytes] of files) {
      await fs.writeFile(join(staging, name), bytes, { flush: true });
    }
    const names = [...files.keys()];
    const earlier = join(staging, 'earlier');
    await fs.mkdir(earlier);
    // One file replaces another in one step. Of several, result.json leaves first and comes last.
    const leaving = files.has('result.json') ? await outdatedBy(folder, names) : [];
    leaving.sort((a, b) => Number(b === 'result.json') - Number(a === 'result.json'));
    await moveAll([
      ...leaving.map((name) => [join(folder, name), join(earlier, name)] as const),
      ...names.map((name) => [join(staging, name), join(folder, name)] as const),
    ]);
  });
}
