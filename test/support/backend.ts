import { afterAll, afterEach, beforeAll, describe } from 'vitest';
import { Arena } from '../../src/backend/arena.ts';
import { openBackend } from '../../src/backend/open.ts';
import { testGpu } from './gpu.ts';

export async function openDevice(kind) {
  return deviceOf(await openBackend(kind, testGpu));
}

export function deviceOf(backend) {
  return {
    backend,
    arena: new Arena(backend),
    floats: async (array, count) => new Float32Array(await backend.read(array, 0, count)),
    words: async (array, count) => new Uint32Array(await backend.read(array, 0, count)),
  };
}

/** A suite on both back ends. Without an adapter it fails. `device.arena` is emptied after each test. */
export function describeOnDevice(name, body) {
  describe.each(['webgpu', 'cpu'])(`${name}, on %s,`, (kind) => {
    const device = {};
    beforeAll(async () => void Object.assign(device, await openDevice(kind)));
    afterEach(() => device.arena.release());
    afterAll(() => device.backend?.dispose());
    body(device);
  });
}
