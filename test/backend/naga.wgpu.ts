// Dawn's compiler is Tint. Firefox and Deno have naga, which refuses some of what Tint takes.
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { swiftShaderEnvironment } from '../../src/node/software-adapter.ts';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { sharedDevice } from '../support/gpu.ts';
import { everySource } from '../support/shaders.ts';

const SCRIPT = fileURLToPath(new URL('compile-in-deno.js', import.meta.url));

async function errorsOfNaga(codes) {
  const cwd = temporaryFolder({ 'codes.json': JSON.stringify(codes) });
  const args = ['run', '--no-config', '--allow-read', '--unstable-webgpu', SCRIPT, 'codes.json'];
  const env = { ...swiftShaderEnvironment(), DENO_NO_UPDATE_CHECK: '1', NO_COLOR: '1' };
  return JSON.parse((await promisify(execFile)('deno', args, { cwd, env })).stdout);
}

async function isValidForTint(code) {
  const device = await sharedDevice();
  device.pushErrorScope('validation');
  device.createShaderModule({ code });
  return !(await device.popErrorScope());
}

/** Variants that differ only in constants that a kernel never names are one shader. */
const withoutUnusedConstants = (code) =>
  code.replace(/^const (\w+) = .*;$/gm, (line, name) =>
    code.split(new RegExp(`\\b${name}\\b`)).length > 2 ? line : '',
  );

test('a shader that naga refuses is noticed', async () => {
  const main = (body) => `@compute @workgroup_size(1) fn main() { ${body} }`;
  expect(await errorsOfNaga([main(''), main('let a: u32 = 1.5;')])).toEqual([
    null,
    expect.stringMatching(/u32/),
  ]);
});

test('naga compiles every kernel in every variant that Tint does', async () => {
  const kernels = everySource().filter(
    ({ code }) => /^@compute/m.test(code) && /^struct Params/m.test(code),
  );
  const distinct = new Map(kernels.map((each) => [withoutUnusedConstants(each.code), each]));
  const valid = [];
  for (const each of distinct.values()) if (await isValidForTint(each.code)) valid.push(each);
  const namesOf = (list) => new Set(list.map(({ name }) => name));
  expect(namesOf(valid)).toContain('element/forces');
  expect(namesOf(valid)).toEqual(namesOf(kernels));

  const errors = await errorsOfNaga(valid.map(({ code }) => code));
  expect(errors).toHaveLength(valid.length);
  const failures = valid.map(({ name, variant }, i) => ({ name, variant, error: errors[i] }));
  expect(failures.filter(({ error }) => error !== null)).toEqual([]);
});
