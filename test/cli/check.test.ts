import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { beam2d, box } from '../problem/fixtures.ts';
import { hewn, ROOT } from './hewn.ts';

test('check prints the grid, the regions and the memory, and warns on standard error', async () => {
  const keepSolid = [box([1, 1], [2, 2]), box([1, 9], [2, 10])];
  const folder = temporaryFolder({ 'beam.json': { ...beam2d, keepSolid } });
  const { status, stdout, stderr } = await hewn(folder, 'check beam.json');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^grid +8 × 4 cells of side 1, from \(0, 0\)$/m);
  expect(stdout).toMatch(/^supports\[0\]\.region +4 cells, 5 nodes$/m);
  expect(stdout).toMatch(/^loads\[0\]\.region +2 cells, 1 node$/m);
  expect(stdout).toMatch(/^memory +about \d+ MiB/m);
  expect(stderr).toMatch(/^warning: keepSolid\[1\]: selects nothing/);
});

test('--version prints the version alone', async () => {
  expect(await hewn(ROOT, '--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
});
