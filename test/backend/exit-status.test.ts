import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { currentBundle } from '../../src/checkout/bundle.js';
import { outcomeOf } from '../cli/hewn.ts';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { sharedDevice } from '../support/gpu.ts';
import { cantilever } from '../support/problems.ts';

const isSoftware = (await sharedDevice()).adapterInfo.isFallbackAdapter;
const SPOILED = [process.execPath, '--import', new URL('spoil-buffer.js', import.meta.url).href];

async function expectFailure([command, ...args], size, backend, message, env = {}) {
  const cwd = temporaryFolder({ 'beam.json': cantilever(size) });
  args.push(await currentBundle(), 'run', 'beam.json', '--out', 'out', '--backend', backend);
  const child = spawn(command, args, { cwd, env: { ...process.env, ...env } });
  const { status, stderr } = await outcomeOf(child);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/converge|was lost|^\s+at /m);
  expect(status).toBe(3);
  expect(existsSync(join(cwd, 'out/result.json'))).toBe(false);
}

describe('a run exits with 3, and names the cause,', () => {
  test("if WebAssembly's memory cannot grow", () =>
    expectFailure(
      [process.execPath, '--wasm-max-mem-pages=32'],
      [200, 100],
      'cpu',
      /^error: The CPU back end has no room.*Lower the resolution/m,
    ));

  test('if the device refuses a command', () =>
    expectFailure(SPOILED, [16, 8], 'webgpu', /^error: The GPU refused a command: .*usage/m, {
      SPOIL: 'unusable 30',
    }));

  // Linux's limit on a process's data binds a software adapter, whose memory is the process's.
  test.runIf(process.platform === 'linux' && isSoftware)('if the device is out of memory', () =>
    expectFailure(
      ['prlimit', '--data=1000000000', ...SPOILED],
      [16, 8],
      'webgpu',
      /^error: The GPU is out of memory. Lower the resolution/m,
      { SPOIL: 'huge 30' },
    ),
  );
});
