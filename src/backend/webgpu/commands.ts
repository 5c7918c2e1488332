import type { Faults } from './faults.ts';
import { PARAMS_BYTES, type Parameter } from './pipeline.ts';

// The values of GPUBufferUsage and GPUMapMode, which Node does not have as globals.
export const BufferUsage = { mapRead: 1, copySource: 4, copyTarget: 8, uniform: 64, storage: 128 };
const MAP_READ = 1;

const MOST_DISPATCHES = 1024;
/** Keeps a submission far below the two seconds at which a watchdog resets the device. */
const MOST_THREADS = 2 ** 24;

interface Read {
  readonly staging: GPUBuffer;
  readonly resolve: (data: ArrayBuffer) => void;
  readonly reject: (reason: unknown) => void;
}

/** Batches commands into submissions, and reads into round trips. */
export class Commands {
  readonly params: GPUBuffer;
  private readonly device: GPUDevice;
  private readonly faults: Faults;
  private readonly words = new Uint32Array((MOST_DISPATCHES * PARAMS_BYTES) / 4);
  private readonly floats = new Float32Array(this.words.buffer);
  private openEncoder?: GPUCommandEncoder;
  private openPass?: GPUComputePassEncoder;
  private dispatches = 0;
  private threads = 0;
  private reads: Read[] = [];

  constructor(device: GPUDevice, faults: Faults) {
    this.device = device;
    this.faults = faults;
    const usage = BufferUsage.uniform | BufferUsage.copyTarget;
    this.params = faults.checked(() => device.createBuffer({ size: this.words.byteLength, usage }));
  }

  /** The encoder, for commands outside a compute pass. */
  encoder(): GPUCommandEncoder {
    this.openPass?.end();
    this.openPass = undefined;
    return (this.openEncoder ??= this.device.createCommandEncoder());
  }

  /** Stages a dispatch's parameters, and gives the pass and the dynamic offset to use. */
  stage(
    parameters: readonly Parameter[],
    args: Record<string, unknown>,
    threads: number,
  ): { pass: GPUComputePassEncoder; offset: number } {
    if (this.dispatches === MOST_DISPATCHES || this.threads > MOST_THREADS) this.submit();
    const offset = this.dispatches++ * PARAMS_BYTES;
    this.threads += threads;
    for (const { name, type, offset: word } of parameters) {
      const value = name === 'threads' ? threads : args[name];
      if (type === 'vec3u') this.words.set(value as number[], offset / 4 + word);
      else (type === 'f32' ? this.floats : this.words)[offset / 4 + word] = value as number;
    }
    return { pass: (this.openPass ??= this.encoder().beginComputePass()), offset };
  }

  submit(): void {
    if (this.openEncoder) {
      const { queue } = this.device;
      const encoder = this.encoder();
      this.faults.checked(() => {
        queue.writeBuffer(this.params, 0, this.words, 0, (this.dispatches * PARAMS_BYTES) / 4);
        queue.submit([encoder.finish()]);
      });
    }
    this.openEncoder = undefined;
    this.dispatches = this.threads = 0;
  }

  /** Whether a read made now would join others that have not set out yet. */
  get reading(): boolean {
    return this.reads.length > 0;
  }

  read(buffer: GPUBuffer, offset: number, size: number): Promise<ArrayBuffer> {
    const usage = BufferUsage.mapRead | BufferUsage.copyTarget;
    const staging = this.faults.checked(() => this.device.createBuffer({ size, usage }));
    this.encoder().copyBufferToBuffer(buffer, offset, staging, 0, size);
    if (!this.reading) queueMicrotask(() => void this.finishReads());
    return new Promise((resolve, reject) => this.reads.push({ staging, resolve, reject }));
  }

  private async finishReads(): Promise<void> {
    const reads = this.reads.splice(0);
    try {
      this.submit();
      const data = await this.faults.mapped(
        reads.map(({ staging }) => staging.mapAsync(MAP_READ)),
        () => reads.map(({ staging }) => staging.getMappedRange().slice(0)),
      );
      reads.forEach(({ resolve }, i) => resolve(data[i]));
    } catch (error) {
      for (const { reject } of reads) reject(error);
    }
    for (const { staging } of reads) staging.destroy();
  }
}
