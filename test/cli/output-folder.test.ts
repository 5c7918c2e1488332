import { expect, test } from 'vitest';
import { replaceResults } from '../../src/cli/output-folder.ts';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { filesIn } from './hewn.ts';

test('a write that fails leaves the earlier results whole, and nothing else', async () => {
  const folder = temporaryFolder({ 'design.npy': 'earlier', 'design.svg': 'earlier' });
  const before = filesIn(folder);
  const files = new Map(['design.npy', 'no/such/folder'].map((name) => [name, Uint8Array.of(1)]));
  await expect(replaceResults(folder, files)).rejects.toThrow(/--out .* cannot be written/);
  expect(filesIn(folder)).toEqual(before);
});
