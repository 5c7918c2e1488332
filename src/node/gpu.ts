import { HewnError } from '../errors.ts';
import { explainDawnFailure } from './dawn-failure.ts';
import { idleDuringReads } from './idle-reads.ts';
import { offerSoftwareAdapter } from './software-adapter.ts';

export interface NodeGpuOptions {
  /** Keeps WebGPU's bounds checks on a software adapter too. A real GPU always has them. */
  readonly boundsChecks?: boolean;
}

// Dawn crashes if an instance is collected before its devices, so these last as long as the process.
let checked: Promise<GPU> | undefined;
let unchecked: Promise<GPU> | undefined;

async function startDawn(flags: string[]): Promise<GPU> {
  offerSoftwareAdapter();
  const { create } = await import('webgpu').catch((cause: unknown) => {
    throw new HewnError('device', explainDawnFailure(cause), { cause });
  });
  return create(flags);
}

/** WebGPU for Node, through Dawn. Without a GPU it has a software adapter, if one is installed. */
export async function nodeGpu({ boundsChecks = false }: NodeGpuOptions = {}): Promise<GPU> {
  const gpu = await (checked ??= startDawn([]));
  // Dawn ranks discrete GPUs first, then integrated ones, then software.
  const best = await gpu.requestAdapter({ powerPreference: 'high-performance' });
  if (!best?.info.isFallbackAdapter) return gpu;
  idleDuringReads((await import('webgpu')).globals);
  if (boundsChecks) return gpu;
  // Bounds checks triple a software adapter's time. The kernels stay in bounds without them.
  return (unchecked ??= startDawn(['enable-dawn-features=disable_robustness']));
}
