// `npm start`: the command line through WGSL, or on the CPU where this machine has no WebGPU at all.
import { openDevice } from '../backend/webgpu/open.ts';
import { HewnError } from '../errors.ts';
import { nodeGpu } from '../node/index.ts';

async function chooseBackend(): Promise<string> {
  try {
    (await openDevice(await nodeGpu())).device.destroy();
    return 'webgpu';
  } catch (error) {
    if (!(error instanceof HewnError)) throw error;
    console.error(`warning: backend: the CPU is used. ${error.message}`);
    return 'cpu';
  }
}

// After the command's name, so that a `--backend` of the user's own comes later and wins.
process.argv.splice(3, 0, '--backend', await chooseBackend());
await import('../cli/main.ts');
