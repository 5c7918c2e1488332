import * as fs from 'node:fs/promises';
import { hostname } from 'node:os';
import { expect, test, vi } from 'vitest';
import { claimFolder, replaceResults } from '../../src/cli/output-folder.ts';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { filesIn } from './hewn.ts';

vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  return { ...real, rename: vi.fn(real.rename) };
});
vi.mock('node:timers/promises', () => ({ setTimeout: async () => undefined }));

test('a write that fails leaves the earlier results whole, and nothing else', async () => {
  const folder = temporaryFolder({ 'design.npy': 'earlier', 'design.svg': 'earlier' });
  const before = filesIn(folder);
  const files = new Map(['design.npy', 'no/such/folder'].map((name) => [name, Uint8Array.of(1)]));
  await expect(replaceResults(folder, files)).rejects.toThrow(/--out .* cannot be written/);
  expect(filesIn(folder)).toEqual(before);
});

const EARLIER = {
  'design.stl': 'a',
  'design.step': "a user's own",
  'report.html': 'a',
  'result.json': 'a',
};
const NEW = new Map(
  ['design.npy', 'design.stl', 'result.json'].map((name) => [name, Buffer.from('b')]),
);

/** As on Windows, where a file that another program has open cannot be moved. */
async function holdOpen(pattern, times) {
  const { rename } = await vi.importActual('node:fs/promises');
  fs.rename.mockImplementation((from, to) =>
    pattern.test(from) && times-- > 0
      ? Promise.reject(Object.assign(new Error('operation not permitted'), { code: 'EPERM' }))
      : rename(from, to),
  );
}

test('a file that is held for a moment is replaced, and stale results go', async () => {
  const folder = temporaryFolder(EARLIER);
  await holdOpen(/design\.stl$/, 3);
  await replaceResults(folder, NEW);
  expect(filesIn(folder)).toEqual({
    ...Object.fromEntries(NEW),
    'design.step': Buffer.from("a user's own"),
  });
});

test.each([/(?<!\.hewn-.*)design\.stl$/, /\.hewn-\w+.design\.stl$/])(
  'a file that cannot be moved is named, and the earlier results stay whole: %#',
  async (pattern) => {
    const folder = temporaryFolder(EARLIER);
    const before = filesIn(folder);
    await holdOpen(pattern, Infinity);
    await expect(replaceResults(folder, NEW)).rejects.toThrow(
      /its design.stl cannot be replaced.*open in/,
    );
    expect(filesIn(folder)).toEqual(before);
  },
);

test('a folder is refused while another run lives, here or on another computer', async () => {
  const lockOf = (pid, host = encodeURIComponent(hostname())) => `.hewn-${pid}@${host}.lock`;
  for (const lock of [lockOf(process.ppid), lockOf(1, 'elsewhere')]) {
    const folder = temporaryFolder({ [lock]: '' });
    await expect(claimFolder(folder)).rejects.toThrow(/is in use by another run/);
    await fs.utimes(`${folder}/${lock}`, 0, 0);
    await claimFolder(folder);
    expect(Object.keys(filesIn(folder))).toEqual([lockOf(process.pid)]);
  }
});
