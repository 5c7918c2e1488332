import { HewnError } from '../errors.ts';
import type { Backend, BackendInfo } from './backend.ts';

export const BACKEND_CHOICES = ['auto', 'webgpu', 'cpu'] as const;
export type BackendChoice = (typeof BACKEND_CHOICES)[number];

/** Where adapters come from, or a function that is called only if one is wanted. */
export type GpuSource = GPU | (() => Promise<GPU>);

/** Each back end holds all the kernels, so it is loaded only when it is tried. */
const webGpu = (): Promise<typeof import('./webgpu/open.ts')> => import('./webgpu/open.ts');

export async function borrowDevice(device: GPUDevice): Promise<Backend> {
  return (await webGpu()).borrowDevice(device);
}

export async function openCpu(options?: Pick<BackendInfo, 'reason'>): Promise<Backend> {
  return (await import('./cpu/cpu-backend.ts')).openCpu(options);
}

/** `auto` takes a real GPU, and else the CPU back end, which is faster than any software adapter. */
export async function openBackend(
  choice: BackendChoice,
  source?: GpuSource,
  warn?: (warning: string) => void,
): Promise<Backend> {
  if (choice === 'cpu') return openCpu();
  let gpu: GPU | undefined;
  try {
    gpu = typeof source === 'function' ? await source() : source;
    const backend = await (await webGpu()).openWebGpu(gpu);
    if (choice === 'webgpu' || !backend.info.software) return backend;
    backend.dispose();
  } catch (error) {
    if (choice === 'webgpu' || !(error instanceof HewnError)) throw error;
    // A page without WebGPU is nothing to mend, but a source that fails may be.
    if (source && !gpu) warn?.(`backend: the CPU is used. ${error.message}`);
    return openCpu({ reason: gpu ? 'no adapter' : 'no WebGPU' });
  }
  return openCpu({ reason: 'only a software adapter' });
}
