import { beforeEach, expect, test, vi } from 'vitest';

const dawn = vi.hoisted(() => ({ adapter: null as object | null }));
vi.mock('webgpu', () => ({
  globals: { GPUBuffer: { prototype: {} } },
  create: (flags) => ({ flags: flags.join(), requestAdapter: async () => dawn.adapter }),
}));
beforeEach(() => void vi.resetModules());

const software = { info: { isFallbackAdapter: true } };
const hardware = { info: { isFallbackAdapter: false } };

test.each([
  ['go on a software adapter', software, {}, 'enable-dawn-features=disable_robustness'],
  ['stay on a software adapter if asked for', software, { boundsChecks: true }, ''],
  ['stay on a real GPU', hardware, {}, ''],
  ['stay if no adapter is found', null, {}, ''],
])('bounds checks %s', async (_, adapter, options, flags) => {
  dawn.adapter = adapter;
  const { nodeGpu } = await import('../../src/node/gpu.ts');
  const gpu = await nodeGpu(options);
  expect(gpu.flags).toBe(flags);
  expect(await nodeGpu(options)).toBe(gpu);
});
