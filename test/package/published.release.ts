import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { emptyProject, install, pack, ROOT, run, runBracket } from './install.ts';

const [packed, cloned] = [emptyProject(), emptyProject()];

test('publint and attw find nothing', async () => {
  const tarball = await pack(packed);
  await run(ROOT, 'npx', '--no', '--', 'publint', 'run', '--strict', tarball);
  await run(ROOT, 'npx', '--no', '--', 'attw', '--profile', 'esm-only', tarball);
});

test('the last commit installs from a git URL, and optimizes', async () => {
  await install(cloned, `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`);
  expect((await runBracket(cloned)).volumeFraction).toBeCloseTo(0.22, 1);
}, 300_000);
