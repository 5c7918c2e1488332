import type { Variant } from '../backend.ts';
import type { KernelName } from '../kernels.ts';
import type { Backlog } from './backlog.ts';
import type { Faults } from './faults.ts';
import { compile, type Pipeline } from './pipeline.ts';
import { shaderSource } from './shader-source.ts';

/** Compiling takes longer than a small run, and a borrowed device sees many runs. */
const compiledOn = new WeakMap<GPUDevice, Map<string, Pipeline>>();

/** A device's pipelines, each compiled when it is first asked for. */
export class Pipelines {
  private readonly device: GPUDevice;
  private readonly faults: Faults;
  private readonly backlog: Backlog;
  private readonly known: Map<string, Pipeline>;
  private readonly awaited = new Set<Pipeline>();

  constructor(device: GPUDevice, faults: Faults, backlog: Backlog) {
    this.device = device;
    this.faults = faults;
    this.backlog = backlog;
    this.known = compiledOn.get(device) ?? new Map<string, Pipeline>();
    compiledOn.set(device, this.known);
  }

  /** Holds the backlog until the pipeline is compiled, or the fault is noted that it cannot be. */
  get(kernel: KernelName, variant: Variant): Pipeline {
    const key = `${kernel} ${variant.dimension} ${variant.components} ${variant.uniform} ${variant.oneSlot === true}`;
    let pipeline = this.known.get(key);
    if (!pipeline) {
      const code = shaderSource(kernel, variant);
      pipeline = this.faults.checked(() => compile(this.device, kernel, code));
      this.known.set(key, pipeline);
    }
    if (!pipeline.compiled && !this.awaited.has(pipeline)) {
      this.awaited.add(pipeline);
      const settled = pipeline.compiling.catch(({ message }: Error) =>
        this.faults.note('uncompiled', `${kernel}: ${message}`),
      );
      this.backlog.holdUntil(this.faults.untilLost(settled));
    }
    return pipeline;
  }
}
