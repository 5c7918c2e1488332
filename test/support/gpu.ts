import { openDevice } from '../../src/backend/webgpu/open.ts';
import { nodeGpu } from '../../src/node/gpu.ts';
import { idleDuringReads } from '../../src/node/idle-reads.ts';

/** `npm run test:gles` takes the second driver: Dawn on Mesa's OpenGL ES, in compatibility mode. */
export const IS_GLES = import.meta.env.MODE === 'gles';

let gles;
async function startGles() {
  process.env.EGL_PLATFORM = 'surfaceless';
  const { create, globals } = await import('webgpu');
  idleDuringReads(globals);
  return create(['backend=opengles']);
}

/** The driver under test. Its devices have WebGPU's default limits, whatever is asked for. */
export async function testGpu() {
  const gpu = await (IS_GLES ? (gles ??= startGles()) : nodeGpu());
  return {
    async requestAdapter(options) {
      const adapter = await gpu.requestAdapter(options);
      const { info, limits } = adapter ?? {};
      return adapter && { info, limits, requestDevice: () => adapter.requestDevice() };
    },
  };
}

let shared;
/** One device for all of a process's tests, which so compile each shader once. Do not destroy it. */
export async function sharedDevice() {
  return (await (shared ??= testGpu().then(openDevice))).device;
}
