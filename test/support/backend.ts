import { afterAll, afterEach, beforeAll, describe } from 'vitest';
import { Arena } from '../../src/backend/arena.ts';
import { openWebGpu } from '../../src/backend/webgpu/open.ts';
import { nodeGpu } from '../../src/node/gpu.ts';

/** A suite on the real shaders. Without an adapter it fails. `device.arena` is emptied after each test. */
export function describeOnDevice(name, body) {
  describe(name, () => {
    const device = {};
    beforeAll(async () => {
      device.backend = await openWebGpu(await nodeGpu({ boundsChecks: true }));
      device.arena = new Arena(device.backend);
      device.floats = async (array, count) =>
        new Float32Array(await device.backend.read(array, 0, count));
      device.words = async (array, count) =>
        new Uint32Array(await device.backend.read(array, 0, count));
    });
    afterEach(() => device.arena.release());
    afterAll(() => device.backend?.dispose());
    body(device);
  });
}
