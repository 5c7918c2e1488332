import { expect, test } from 'vitest';
import { openWebGpu } from '../../src/backend/webgpu/open.ts';
import { nodeGpu } from '../../src/node/gpu.ts';

const open = async () => openWebGpu(await nodeGpu({ boundsChecks: true }));

test('no WebGPU and no adapter are told apart', async () => {
  await expect(openWebGpu(undefined)).rejects.toThrow(/WebGPU is not available/);
  await expect(openWebGpu({ requestAdapter: async () => null })).rejects.toThrow(/no adapter/);
});

test('a refused command fails the next read, where it would have shown as zeros', async () => {
  const backend = await open();
  const array = backend.allocate(4);
  backend.run('primitives/sum', 1, { values: array, result: array, count: 4, offset: 0 });
  await expect(backend.read(array)).rejects.toMatchObject({ code: 'device' });
  backend.dispose();
});

test('a lost device fails the next read', async () => {
  const backend = await open();
  const array = backend.allocate(4);
  backend.dispose();
  await expect(backend.read(array)).rejects.toThrow(/device was lost/);
});

test('an array past the limit is refused by its size', async () => {
  const backend = await open();
  expect(() => backend.allocate(2 ** 36)).toThrow(/262144 MiB/);
  backend.dispose();
});
