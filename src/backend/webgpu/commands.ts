import { WORKGROUP } from '../backend.ts';
import { LEAST_THREADS } from './costs.ts';
import type { Faults } from './faults.ts';
import { PARAMS_BYTES, type Parameter, type Pipeline } from './pipeline.ts';
import { whilePolling } from './polling.ts';

// The values of GPUBufferUsage and GPUMapMode, which Node does not have as globals.
export const BufferUsage = { mapRead: 1, copySource: 4, copyTarget: 8, uniform: 64, storage: 128 };
const MAP_READ = 1;

const MOST_DISPATCHES = 1024;
const MOST_GROUPS = 65_535;

interface Read {
  readonly staging: GPUBuffer;
  readonly resolve: (data: ArrayBuffer) => void;
  readonly reject: (reason: unknown) => void;
}

/** Batches commands into submissions of a bounded cost, and reads into round trips. */
export class Commands {
  readonly params: GPUBuffer;
  private readonly device: GPUDevice;
  private readonly faults: Faults;
  private readonly mostSteps: number;
  private readonly words = new Uint32Array((MOST_DISPATCHES * PARAMS_BYTES) / 4);
  private readonly floats = new Float32Array(this.words.buffer);
  private openEncoder?: GPUCommandEncoder;
  private openPass?: GPUComputePassEncoder;
  private dispatches = 0;
  private steps = 0;
  private reads: Read[] = [];

  constructor(device: GPUDevice, faults: Faults, mostSteps: number) {
    this.device = device;
    this.faults = faults;
    this.mostSteps = mostSteps;
    const usage = BufferUsage.uniform | BufferUsage.copyTarget;
    this.params = faults.checked(() => device.createBuffer({ size: this.words.byteLength, usage }));
  }

  /** Runs `values.threads` threads of `steps` each, in as many dispatches as that takes. */
  dispatch(
    { compiled, parameters }: Pipeline,
    bindGroup: GPUBindGroup,
    values: Record<string, unknown> & { threads: number },
    steps: number,
  ): void {
    // A fault then says why, and fails the next read.
    if (!compiled) return;
    const groups = Math.floor(this.mostSteps / steps / WORKGROUP);
    const most = WORKGROUP * Math.min(Math.max(groups, LEAST_THREADS / WORKGROUP), MOST_GROUPS);
    for (let first = 0; first < values.threads; first += most) {
      const threads = Math.min(most, values.threads - first);
      this.spend(steps * Math.max(threads, LEAST_THREADS));
      const offset = this.stage(parameters, values, first);
      const pass = (this.openPass ??= this.encoder().beginComputePass());
      pass.setPipeline(compiled);
      pass.setBindGroup(0, bindGroup, [offset]);
      pass.dispatchWorkgroups(Math.ceil(threads / WORKGROUP));
    }
  }

  /** Clears or copies words, in as many pieces as that takes. `encode` counts in bytes. */
  transfer(
    words: number,
    encode: (encoder: GPUCommandEncoder, at: number, size: number) => void,
  ): void {
    for (let first = 0; first < words; first += this.mostSteps) {
      const count = Math.min(this.mostSteps, words - first);
      this.spend(count);
      encode(this.encoder(), 4 * first, 4 * count);
    }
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
    this.dispatches = this.steps = 0;
  }

  read(buffer: GPUBuffer, offset: number, size: number): Promise<ArrayBuffer> {
    const usage = BufferUsage.mapRead | BufferUsage.copyTarget;
    const staging = this.faults.checked(() => this.device.createBuffer({ size, usage }));
    this.transfer(size / 4, (encoder, at, bytes) =>
      encoder.copyBufferToBuffer(buffer, offset + at, staging, at, bytes),
    );
    if (this.reads.length === 0) queueMicrotask(() => void this.finishReads());
    return new Promise((resolve, reject) => this.reads.push({ staging, resolve, reject }));
  }

  /** The encoder, outside a compute pass. */
  private encoder(): GPUCommandEncoder {
    this.openPass?.end();
    this.openPass = undefined;
    return (this.openEncoder ??= this.device.createCommandEncoder());
  }

  private spend(steps: number): void {
    if (this.dispatches === MOST_DISPATCHES || this.steps + steps > this.mostSteps) this.submit();
    this.steps += steps;
  }

  /** Stages a dispatch's parameters, and gives their dynamic offset. */
  private stage(
    parameters: readonly Parameter[],
    values: Record<string, unknown>,
    first: number,
  ): number {
    const offset = this.dispatches++ * PARAMS_BYTES;
    for (const { name, type, offset: word } of parameters) {
      const value = name === 'first' ? first : values[name];
      if (type === 'vec3u') this.words.set(value as number[], offset / 4 + word);
      else (type === 'f32' ? this.floats : this.words)[offset / 4 + word] = value as number;
    }
    return offset;
  }

  private async finishReads(): Promise<void> {
    const reads = this.reads.splice(0);
    try {
      this.submit();
      const mapped = this.faults.mapped(
        reads.map(({ staging }) => staging.mapAsync(MAP_READ)),
        () => reads.map(({ staging }) => staging.getMappedRange().slice(0)),
      );
      const data = await whilePolling(this.device, mapped);
      reads.forEach(({ resolve }, i) => resolve(data[i]));
    } catch (error) {
      for (const { reject } of reads) reject(error);
    }
    for (const { staging } of reads) staging.destroy();
  }
}
