import { HewnError } from '../../errors.ts';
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

/** Batches commands into submissions, and turns the device's errors into failed reads. */
export class Commands {
  readonly params: GPUBuffer;
  private readonly device: GPUDevice;
  private readonly words = new Uint32Array((MOST_DISPATCHES * PARAMS_BYTES) / 4);
  private readonly floats = new Float32Array(this.words.buffer);
  private openEncoder?: GPUCommandEncoder;
  private openPass?: GPUComputePassEncoder;
  private dispatches = 0;
  private threads = 0;
  private reads: Read[] = [];
  private checks: Promise<void>[] = [];
  private failure?: HewnError;

  constructor(device: GPUDevice) {
    this.device = device;
    const usage = BufferUsage.uniform | BufferUsage.copyTarget;
    this.params = device.createBuffer({ size: this.words.byteLength, usage });
    Commands.failOnLoss(device, new WeakRef(this));
  }

  /** Weakly, since a borrowed device outlives its runs. */
  private static failOnLoss(device: GPUDevice, commands: WeakRef<Commands>): void {
    void device.lost.then(({ message }) =>
      commands.deref()?.fail(`The GPU device was lost: ${message}`),
    );
  }

  /** Runs device calls whose errors would otherwise show only as wrong numbers. */
  checked<T>(action: () => T): T {
    this.device.pushErrorScope('validation');
    this.device.pushErrorScope('out-of-memory');
    try {
      return action();
    } finally {
      for (const cause of ['The GPU is out of memory', 'The GPU refused a command']) {
        const check = this.device.popErrorScope().then(
          (error) => void (error && this.fail(`${cause}: ${error.message}`)),
          (error: unknown) => this.fail(`The GPU device was lost: ${String(error)}`),
        );
        this.checks.push(check);
      }
    }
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
      this.checked(() => {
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
    const staging = this.checked(() => this.device.createBuffer({ size, usage }));
    this.encoder().copyBufferToBuffer(buffer, offset, staging, 0, size);
    if (!this.reading) queueMicrotask(() => void this.finishReads());
    return new Promise((resolve, reject) => this.reads.push({ staging, resolve, reject }));
  }

  private async finishReads(): Promise<void> {
    const reads = this.reads.splice(0);
    this.submit();
    const maps = Promise.allSettled(reads.map(({ staging }) => staging.mapAsync(MAP_READ)));
    await Promise.all(this.checks.splice(0));
    for (const map of await maps) {
      if (map.status === 'rejected') this.fail(`The GPU device was lost: ${String(map.reason)}`);
    }
    for (const { staging, resolve, reject } of reads) {
      if (this.failure) reject(this.failure);
      else resolve(staging.getMappedRange().slice(0));
      staging.destroy();
    }
  }

  private fail(message: string): void {
    this.failure ??= new HewnError('device', message.trim());
  }
}
