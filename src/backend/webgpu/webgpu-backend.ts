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
import { Backlog } from './backlog.ts';
import { BufferUsage, Commands } from './commands.ts';
import { stepsOfThread, SUBMISSION_STEPS } from './costs.ts';
import { Faults } from './faults.ts';
import { PARAMS_BYTES, type Pipeline } from './pipeline.ts';
import { Pipelines } from './pipelines.ts';

interface GpuArray extends DeviceArray {
  readonly id: number;
  /** Made in its turn, so that the memory of arrays released before it is free by then. */
  buffer: GPUBuffer;
}

interface Options {
  /** Whether the device is the caller's, and must outlive the back end. */
  readonly isBorrowed?: boolean;
  /** The most that a submission may cost, as costs.ts counts it. */
  readonly submissionSteps?: number;
}

const mebibytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MiB`;

/** Runs the kernels of shaders/ on a device, which it destroys at the end unless it is borrowed. */
export class WebGpuBackend implements Backend {
  readonly info: BackendInfo;
  readonly usage = new Usage();
  private readonly device: GPUDevice;
  private readonly faults: Faults;
  private readonly commands: Commands;
  private readonly pipelines: Pipelines;
  private readonly backlog = new Backlog((error) => this.faults.note('internal', String(error)));
  private readonly bindGroups = new Map<string, GPUBindGroup>();
  private readonly buffers = new Set<GPUBuffer>();
  private readonly isBorrowed: boolean;
  private allocations = 0;
  private isReading = false;

  constructor(
    device: GPUDevice,
    info: BackendInfo,
    { isBorrowed = false, submissionSteps = SUBMISSION_STEPS }: Options = {},
  ) {
    this.isBorrowed = isBorrowed;
    this.device = device;
    this.info = info;
    this.faults = new Faults(device);
    this.pipelines = new Pipelines(device, this.faults, this.backlog);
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
    const array = { id: this.allocations++, words } as GpuArray;
    this.usage.hold(words);
    this.backlog.add(() => {
      array.buffer = this.faults.checked(() => this.device.createBuffer({ size, usage }));
      this.buffers.add(array.buffer);
    });
    return array;
  }

  release(array: GpuArray): void {
    this.usage.hold(-array.words);
    this.backlog.add(() => {
      this.commands.submit();
      array.buffer.destroy();
      this.buffers.delete(array.buffer);
      this.bindGroups.clear();
    });
  }

  write(array: GpuArray, data: Float32Array | Uint32Array): void {
    // The caller may change its data before their turn comes.
    const { buffer, byteOffset, byteLength } = this.backlog.isHeld ? data.slice() : data;
    this.backlog.add(() => {
      this.commands.submit();
      this.faults.checked(() =>
        this.device.queue.writeBuffer(array.buffer, 0, buffer, byteOffset, byteLength),
      );
    });
  }

  clear(array: GpuArray): void {
    this.transfer(array.words, (encoder, at, size) => encoder.clearBuffer(array.buffer, at, size));
  }

  copy(source: GpuArray, target: GpuArray, first = 0, words = target.words - first): void {
    this.transfer(Math.min(source.words, words), (encoder, at, size) =>
      encoder.copyBufferToBuffer(source.buffer, at, target.buffer, 4 * first + at, size),
    );
  }

  run<Name extends KernelName>(
    kernel: Name,
    threads: number,
    args: KernelArguments[Name],
    variant: Variant = SCALAR,
  ): void {
    if (threads === 0) return;
    const pipeline = this.pipelines.get(kernel, variant);
    const bound = pipeline.arrays.map(({ name }) => Reflect.get(args, name) as GpuArray);
    const values = { ...args, threads };
    const steps = stepsOfThread(kernel, args, variant, threads);
    this.usage.dispatches++;
    this.backlog.add(() =>
      this.commands.dispatch(pipeline, this.bindGroup(pipeline, bound), values, steps),
    );
  }

  read(array: GpuArray, first = 0, words = array.words - first): Promise<ArrayBuffer> {
    if (!this.isReading) {
      this.usage.readBacks++;
      this.isReading = true;
      queueMicrotask(() => (this.isReading = false));
    }
    this.usage.bytesRead += 4 * words;
    const read = async (): Promise<ArrayBuffer> =>
      this.commands.read(array.buffer, 4 * first, 4 * words);
    return new Promise((resolve) => this.backlog.add(() => resolve(read())));
  }

  dispose(): void {
    this.backlog.add(() => {
      if (!this.isBorrowed) return this.device.destroy();
      this.commands.submit();
      for (const buffer of [...this.buffers, this.commands.params]) buffer.destroy();
    });
  }

  private transfer(...args: Parameters<Commands['transfer']>): void {
    this.backlog.add(() => this.commands.transfer(...args));
  }

  private bindGroup({ id, layout, arrays }: Pipeline, bound: GpuArray[]): GPUBindGroup {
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
