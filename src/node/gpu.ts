import { HewnError } from '../errors.ts';
import { offerSoftwareAdapter } from './software-adapter.ts';

/** WebGPU for Node, through Dawn. Without a GPU it has a software adapter, if one is installed. */
export async function nodeGpu(): Promise<GPU> {
  offerSoftwareAdapter();
  const { create } = await import('webgpu').catch((cause: unknown) => {
    throw new HewnError('device', `The webgpu package did not load: ${String(cause)}`, { cause });
  });
  // Bounds checks triple a software adapter's time. The kernels stay in bounds without them.
  return create(['enable-dawn-features=disable_robustness']);
}
