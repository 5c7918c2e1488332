import { afterAll, afterEach, beforeAll, describe } from 'vitest';
import { Arena } from '../../src/backend/arena.ts';
import { openBackend } from '../../src/backend/open.ts';
import { borrowDevice } from '../../src/backend/webgpu/open.ts';
import { IS_GLES, sharedDevice } from './gpu.ts';

export async function openDevice(kind) {
  return deviceOf(kind === 'cpu' ? await openBackend(kind) : borrowDevice(await sharedDevice()));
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
  describe.each(IS_GLES ? ['webgpu'] : ['webgpu', 'cpu'])(`${name}, on %s,`, (kind) => {
    const device = { kind };
    beforeAll(async () => void Object.assign(device, await openDevice(kind)));
    afterEach(() => device.arena.release());
    afterAll(() => device.backend?.dispose());
    body(device);
  });
}
