import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scripts } from '../../package.json';
import { explainDawnFailure } from '../../src/node/dawn-failure.ts';
import { outcomeOf, ROOT } from '../cli/hewn.ts';
import { cantilever } from '../support/problems.ts';
import { temporaryFolder } from './temporary-folder.ts';

const WITHOUT_DAWN = ['--import', new URL('without-dawn.js', import.meta.url).href];
const WHY = /Dawn, the WebGPU for Node, did not load \(.*GLIBC_2.34.*\)\. It /;

/** Runs the checkout's launcher on a small problem, as this script of package.json would. */
async function launch(script, preload, ...flags) {
  const cwd = temporaryFolder({ 'beam.json': cantilever([12, 6], { volumeFraction: 0.8 }) });
  const args = [join(ROOT, 'src/checkout/hewn.js'), 'run', 'beam.json', '--out', 'out', ...flags];
  const env = { ...process.env, npm_lifecycle_event: script, INIT_CWD: cwd };
  const outcome = await outcomeOf(spawn(process.execPath, [...preload, ...args], { cwd, env }));
  const backend = () => JSON.parse(readFileSync(join(cwd, 'out/result.json'), 'utf8')).backend;
  return { ...outcome, backend };
}

describe('where Dawn does not load,', () => {
  test.each(['hewn', 'start'])('`npm run %s` says why, and takes the CPU', async (script) => {
    const { status, stderr, backend } = await launch(script, WITHOUT_DAWN);
    expect(stderr).toMatch(new RegExp(`^warning: backend: the CPU is used. ${WHY.source}`, 'm'));
    expect([status, backend().kind]).toEqual([0, 'cpu']);
  });

  test('webgpu fails, and says why', async () => {
    const { status, stderr } = await launch('hewn', WITHOUT_DAWN, '--backend', 'webgpu');
    expect(stderr).toMatch(new RegExp(`^error: ${WHY.source}`, 'm'));
    expect(status).toBe(3);
  });
});

test('where it loads, `npm start` goes through WGSL', async () => {
  expect(scripts.start).toMatch(/^node src\/checkout\/hewn.js run /);
  const { status, backend } = await launch('start', []);
  expect([status, backend().kind]).toEqual([0, 'webgpu']);
});

test.each([
  ['linux', 'ERR_MODULE_NOT_FOUND', /not installed.*npm install webgpu/],
  ['darwin', 'ERR_DLOPEN_FAILED', /\(why\).*macOS 26/],
  ['win32', 'ERR_DLOPEN_FAILED', /\(why\).*Visual C\+\+/],
  ['freebsd', 'MODULE_NOT_FOUND', /no build for freebsd/],
])('on %s, %s is explained', (platform, code, message) =>
  expect(explainDawnFailure({ code, message: 'why\nstack' }, platform)).toMatch(message),
);
