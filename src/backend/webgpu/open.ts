import { HewnError } from '../../errors.ts';
import type { Backend, BackendInfo } from '../backend.ts';
import { WebGpuBackend } from './webgpu-backend.ts';

function nameOf({ vendor, architecture, device, description }: GPUAdapterInfo): string {
  return description || [vendor, architecture, device].filter(Boolean).join(' ') || 'unnamed GPU';
}

function describeAdapter(info: GPUAdapterInfo): BackendInfo {
  const adapter = nameOf(info);
  const software = info.isFallbackAdapter || /swiftshader|llvmpipe|warp/i.test(adapter);
  return { kind: 'webgpu', adapter, software };
}

/** Opens a device on the best adapter that `gpu` has, with the largest arrays that it allows. */
export async function openDevice(
  gpu: GPU | undefined,
): Promise<{ device: GPUDevice; info: BackendInfo }> {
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
  const info = describeAdapter(adapter.info);
  const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
  const device = await adapter
    .requestDevice({ requiredLimits: { maxBufferSize, maxStorageBufferBindingSize } })
    .catch((cause: unknown) => {
      throw new HewnError('device', `${info.adapter} gave no device: ${String(cause)}`, { cause });
    });
  return { device, info };
}

export async function openWebGpu(gpu: GPU | undefined): Promise<Backend> {
  const { device, info } = await openDevice(gpu);
  return new WebGpuBackend(device, info);
}

/** A back end on the caller's device, which it leaves alive and without a buffer of its own. */
export function borrowDevice(device: GPUDevice): Backend {
  return new WebGpuBackend(device, describeAdapter(device.adapterInfo), { isBorrowed: true });
}
