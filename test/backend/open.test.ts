import { expect, test, vi } from 'vitest';
import { openBackend } from '../../src/backend/open.ts';
import { HewnError } from '../../src/errors.ts';

function gpuWith(isFallbackAdapter) {
  const device = {
    lost: new Promise(() => {}),
    pushErrorScope: vi.fn(),
    popErrorScope: async () => null,
    createBuffer: vi.fn(),
    destroy: vi.fn(),
  };
  const adapter = { info: { isFallbackAdapter }, limits: {}, requestDevice: async () => device };
  return { requestAdapter: async () => adapter };
}
const failingToLoad = () => Promise.reject(new HewnError('device', 'It did not load.'));

test.each([
  ['no WebGPU', undefined],
  ['no WebGPU', failingToLoad],
  ['no adapter', { requestAdapter: async () => null }],
  ['only a software adapter', gpuWith(true)],
])('auto takes the CPU if there is %s', async (reason, gpu) => {
  expect((await openBackend('auto', gpu)).info).toMatchObject({
    kind: 'cpu',
    software: false,
    reason,
  });
});

test('auto takes a real GPU, and webgpu a software adapter too, but never the CPU', async () => {
  expect((await openBackend('auto', gpuWith(false))).info.kind).toBe('webgpu');
  expect((await openBackend('webgpu', gpuWith(true))).info.kind).toBe('webgpu');
  await expect(openBackend('webgpu', failingToLoad)).rejects.toThrow(/did not load/);
});

test('cpu does not ask for WebGPU', async () => {
  const gpu = vi.fn();
  expect((await openBackend('cpu', gpu)).info).not.toHaveProperty('reason');
  expect(gpu).not.toHaveBeenCalled();
});
