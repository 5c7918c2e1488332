import { HewnError } from '../../errors.ts';
import {
  SCALAR,
  Usage,
  type Backend,
  type BackendInfo,
  type DeviceArray,
  type Variant,
} from '../backend.ts';
import type { KernelArguments, KernelName } from '../kernels.ts';
import { BufferUsage, Commands } from './commands.ts';
import { stepsOfThread, SUBMISSION_STEPS } from './costs.ts';
import { Faults } from './faults.ts';
import { compile, PARAMS_BYTES, type Pipeline } from './pipeline.ts';
import { shaderSource } from './shader-source.ts';

interface GpuArray extends DeviceArray {
  readonly id: number;
  readonly buffer: GPUBuffer;
}

interface Options {
  /** Whether the device is the caller's, and must outlive the back end. */
  readonly isBorrowed?: boolean;
  /** The most that a submission may cost, as costs.ts counts it. */
  readonly submissionSteps?: number;
}

/** Compiling takes longer than a small run, and a borrowed device sees many runs. */
const compiledOn = new WeakMap<GPUDevice, Map<string, Pipeline>>();

const mebibytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MiB`;

/** Runs the kernels of shaders/ on a device, which it destroys at the end unless it is borrowed. */
export class WebGpuBackend implements Backend {
  readonly info: BackendInfo;
  readonly usage = new Usage();
  private readonly device: GPUDevice;
  private readonly faults: Faults;
  private readonly commands: Commands;
  private readonly pipelines: Map<string, Pipeline>;
  private readonly bindGroups = new Map<string, GPUBindGroup>();
  private readonly buffers = new Set<GPUBuffer>();
  private readonly isBorrowed: boolean;
  private allocations = 0;

  constructor(
    device: GPUDevice,
    info: BackendInfo,
    { isBorrowed = false, submissionSteps = SUBMISSION_STEPS }: Options = {},
  ) {
    this.isBorrowed = isBorrowed;
    this.device = device;
    this.info = info;
    this.pipelines = compiledOn.get(device) ?? new Map<string, Pipeline>();
    compiledOn.set(device, this.pipelines);
    this.faults = new Faults(device);
    this.commands = new Commands(device, this.faults, submissionSteps);
  }

  get mostWords(): number {
    const { maxStorageBufferBindingSize, maxBufferSize } = this.device.limits;
    return Math.floor(Math.min(maxStorageBufferBindingSize, maxBufferSize) / 4);
  }

  allocate(words: number): GpuArray {
    const [size, most] = [4 * words, 4 * this.mostWords];
    if (size > most) {
      throw new HewnError(
        'device',
        `This grid needs an array of ${mebibytes(size)}, and ${this.info.adapter} allows ` +
          `${mebibytes(most)}. Lower the resolution.`,
      );
    }
    const usage = BufferUsage.storage | BufferUsage.copySource | BufferUsage.copyTarget;
    const buffer = this.faults.checked(() => this.device.createBuffer({ size, usage }));
    this.buffers.add(buffer);
    this.usage.hold(words);
    return { id: this.allocations++, words, buffer };
  }

  release({ buffer, words }: GpuArray): void {
    this.commands.submit();
    buffer.destroy();
    this.buffers.delete(buffer);
    this.bindGroups.clear();
    this.usage.hold(-words);
  }

  write({ buffer }: GpuArray, data: Float32Array | Uint32Array): void {
    this.commands.submit();
    this.faults.checked(() =>
      this.device.queue.writeBuffer(buffer, 0, data.buffer, data.byteOffset, data.byteLength),
    );
  }

  clear({ buffer, words }: GpuArray): void {
    this.commands.transfer(words, (encoder, at, size) => encoder.clearBuffer(buffer, at, size));
  }

  copy(source: GpuArray, target: GpuArray): void {
    this.commands.transfer(Math.min(source.words, target.words), (encoder, at, size) =>
      encoder.copyBufferToBuffer(source.buffer, at, target.buffer, at, size),
    );
  }

  run<Name extends KernelName>(
    kernel: Name,
    threads: number,
    args: KernelArguments[Name],
    variant: Variant = SCALAR,
  ): void {
    if (threads === 0) return;
    const pipeline = this.pipeline(kernel, variant);
    const bindGroup = this.bindGroup(pipeline, args);
    const steps = stepsOfThread(kernel, args, variant, threads);
    this.commands.dispatch(pipeline, bindGroup, { ...args, threads }, steps);
    this.usage.dispatches++;
  }

  read(array: GpuArray, first = 0, words = array.words - first): Promise<ArrayBuffer> {
    if (!this.commands.reading) this.usage.readBacks++;
    this.usage.bytesRead += 4 * words;
    return this.commands.read(array.buffer, 4 * first, 4 * words);
  }

  dispose(): void {
    if (!this.isBorrowed) return this.device.destroy();
    this.commands.submit();
    for (const buffer of [...this.buffers, this.commands.params]) buffer.destroy();
  }

  private pipeline(kernel: KernelName, variant: Variant): Pipeline {
    const key = `${kernel} ${variant.dimension} ${variant.components} ${variant.uniform} ${variant.oneSlot === true}`;
    let pipeline = this.pipelines.get(key);
    if (!pipeline) {
      const code = shaderSource(kernel, variant);
      pipeline = this.faults.checked(() => compile(this.device, kernel, code));
      this.pipelines.set(key, pipeline);
    }
    return pipeline;
  }

  private bindGroup({ id, layout, arrays }: Pipeline, args: Record<string, unknown>): GPUBindGroup {
    const bound = arrays.map(({ name }) => args[name] as GpuArray);
    const key = `${id} ${bound.map((array) => array.id).join()}`;
    let group = this.bindGroups.get(key);
    if (!group) {
      const entries = [
        { binding: 0, resource: { buffer: this.commands.params, size: PARAMS_BYTES } },
        ...arrays.map(({ binding }, i) => ({ binding, resource: { buffer: bound[i].buffer } })),
      ];
      group = this.faults.checked(() => this.device.createBindGroup({ layout, entries }));
      this.bindGroups.set(key, group);
    }
    return group;
  }
}
