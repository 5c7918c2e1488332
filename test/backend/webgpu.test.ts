import { expect, test } from 'vitest';
import { borrowDevice, openWebGpu } from '../../src/backend/webgpu/open.ts';
import { evaluateModel } from '../../src/jobs.ts';
import { IS_GLES, sharedDevice } from '../support/gpu.ts';
import { loadModel } from '../../src/problem/load.ts';
import { cantilever } from '../support/problems.ts';

const open = async () => borrowDevice(await sharedDevice());

test('no WebGPU and no adapter are told apart', async () => {
  await expect(openWebGpu(undefined)).rejects.toThrow(/WebGPU is not available/);
  await expect(openWebGpu({ requestAdapter: async () => null })).rejects.toThrow(/no adapter/);
});

test('the kernel tests have the driver that was asked for, and default limits', async () => {
  const device = await sharedDevice();
  expect(/OpenGL ES/.test(device.adapterInfo.description)).toBe(IS_GLES);
  expect(device.limits).toMatchObject({
    maxStorageBuffersPerShaderStage: 8,
    maxStorageBufferBindingSize: 2 ** 27,
    maxComputeWorkgroupsPerDimension: 65_535,
    maxComputeWorkgroupStorageSize: 2 ** 14,
    maxComputeInvocationsPerWorkgroup: IS_GLES ? 128 : 256,
  });
});

test('an array past the limit is refused by its size', async () => {
  const backend = await open();
  expect(() => backend.allocate(2 ** 36)).toThrow(/262144 MiB/);
  backend.dispose();
});

test.each([[[40, 24]], [[16, 9, 8]]])(
  'a grid of %j cells is solved alike if its slots outgrow a binding',
  async (size) => {
    const { model } = await loadModel(cantilever(size));
    const backend = await open();
    const { objective } = await evaluateModel(backend, model);
    const dispatches = backend.usage.dispatches;
    const slots = size.reduce((count, n) => count * (n + 1), size.length === 2 ? 8 : 32);
    const allocate = backend.allocate.bind(backend);
    const sizes = [];
    const small = new Proxy(backend, {
      get: (target, key) =>
        ({ mostWords: slots / 2, allocate: (words) => (sizes.push(words), allocate(words)) })[
          key
        ] ?? (typeof target[key] === 'function' ? target[key].bind(target) : target[key]),
    });
    expect((await evaluateModel(small, model)).objective / objective).toBeCloseTo(1, 5);
    expect(backend.usage.dispatches).toBeGreaterThan(2 * dispatches);
    expect(sizes.filter((words) => words > slots && words < 1.1 * slots)).toEqual([]);
    backend.dispose();
  },
);
