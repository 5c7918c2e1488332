import { HewnError } from '../../errors.ts';
import type { Backend } from '../backend.ts';
import { WebGpuBackend } from './webgpu-backend.ts';

function nameOf({ vendor, architecture, device, description }: GPUAdapterInfo): string {
  return description || [vendor, architecture, device].filter(Boolean).join(' ') || 'unnamed GPU';
}

/** Opens a device on the best adapter that `gpu` has, with the largest arrays that it allows. */
export async function openWebGpu(gpu: GPU | undefined): Promise<Backend> {
  if (!gpu) {
    throw new HewnError(
      'device',
      'WebGPU is not available here. A page needs https or localhost, and a browser that has it.',
    );
  }
  const adapter =
    (await gpu.requestAdapter({ powerPreference: 'high-performance' })) ??
    (await gpu.requestAdapter({ featureLevel: 'compatibility' }));
  if (!adapter)
    throw new HewnError('device', 'WebGPU found no adapter. Is a GPU driver installed?');
  const name = nameOf(adapter.info);
  const software = adapter.info.isFallbackAdapter || /swiftshader|llvmpipe|warp/i.test(name);
  const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
  const device = await adapter
    .requestDevice({ requiredLimits: { maxBufferSize, maxStorageBufferBindingSize } })
    .catch((cause: unknown) => {
      throw new HewnError('device', `${name} gave no device: ${String(cause)}`, { cause });
    });
  return new WebGpuBackend(device, { kind: 'webgpu', adapter: name, software });
}
