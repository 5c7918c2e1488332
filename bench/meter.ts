import {
  SCALAR,
  type Backend,
  type BackendInfo,
  type DeviceArray,
  type Usage,
  type Variant,
} from '../src/backend/backend.ts';
import type { KernelArguments, KernelName } from '../src/backend/kernels.ts';
import { shaderSource } from '../src/backend/webgpu/shader-source.ts';

/** What a run asks of a device, whichever device it is. */
export interface Traffic {
  /** Moved within device memory, by kernels, copies and clears. */
  deviceBytes: number;
  /** Moved between the host and the device. */
  busBytes: number;
  /** Kernels, copies and clears. */
  commands: number;
  /** Spent inside the back end's calls, or waiting for its reads. */
  backendSeconds: number;
}

type Passes = readonly (readonly [array: string, passes: number])[];

/** For each array that a kernel binds: 2 if its WGSL both loads and stores it, and else 1. */
function passesOf(kernel: KernelName, variant: Variant): Passes {
  const unused = variant.oneSlot ? /\/\/.*/g : /\/\/.*|if \(ONE_SLOT\) \{[^}]*\}/g;
  const code = shaderSource(kernel, variant).replace(unused, '');
  return [...code.matchAll(/var<storage, (\w+)> (\w+)/g)].map(([, access, name]) => {
    const count = (pattern: string): number => code.match(new RegExp(pattern, 'gm'))?.length ?? 0;
    const loads = count(`\\b${name}\\[`) - count(`^ *${name}\\[[^=]*\\] = `);
    return [name, access === 'read_write' && loads > 0 ? 2 : 1];
  });
}

function noTraffic(): Traffic {
  return { deviceBytes: 0, busBytes: 0, commands: 0, backendSeconds: 0 };
}

/** A back end that counts the traffic of another. A kernel moves the whole of each of its arrays. */
export class Meter implements Backend {
  readonly info: BackendInfo;
  readonly usage: Usage;
  readonly mostWords?: number;
  traffic = noTraffic();
  private readonly inner: Backend;
  private readonly passes = new Map<KernelName, Passes>();
  /** Calls are made while reads are pending, and that time must count once. */
  private pending = 0;
  private entered = 0;

  constructor(inner: Backend) {
    this.inner = inner;
    this.info = inner.info;
    this.usage = inner.usage;
    this.mostWords = inner.mostWords;
  }

  /** Starts the traffic and the peak afresh. */
  reset(): void {
    this.traffic = noTraffic();
    this.usage.peakBytesHeld = this.usage.bytesHeld;
  }

  allocate(words: number): DeviceArray {
    return this.inside(() => this.inner.allocate(words));
  }

  release(array: DeviceArray): void {
    this.inside(() => this.inner.release(array));
  }

  write(array: DeviceArray, data: Float32Array | Uint32Array): void {
    this.traffic.busBytes += data.byteLength;
    this.inside(() => this.inner.write(array, data));
  }

  clear(array: DeviceArray): void {
    this.command(array.words, () => this.inner.clear(array));
  }

  copy(source: DeviceArray, target: DeviceArray, first = 0, words = target.words - first): void {
    this.command(2 * Math.min(source.words, words), () =>
      this.inner.copy(source, target, first, words),
    );
  }

  run<Name extends KernelName>(
    kernel: Name,
    threads: number,
    args: KernelArguments[Name],
    variant = SCALAR,
  ): void {
    if (threads === 0) return;
    let passes = this.passes.get(kernel);
    if (!passes) this.passes.set(kernel, (passes = passesOf(kernel, variant)));
    const arrays = args as Record<string, unknown>;
    let words = 0;
    for (const [name, times] of passes) words += times * (arrays[name] as DeviceArray).words;
    this.command(words, () => this.inner.run(kernel, threads, args, variant));
  }

  async read(array: DeviceArray, first = 0, words = array.words - first): Promise<ArrayBuffer> {
    this.traffic.busBytes += 4 * words;
    this.enter();
    try {
      return await this.inner.read(array, first, words);
    } finally {
      this.leave();
    }
  }

  dispose(): void {
    this.inner.dispose();
  }

  private command(words: number, call: () => void): void {
    this.traffic.commands++;
    this.traffic.deviceBytes += 4 * words;
    this.inside(call);
  }

  private inside<T>(call: () => T): T {
    this.enter();
    try {
      return call();
    } finally {
      this.leave();
    }
  }

  private enter(): void {
    if (this.pending++ === 0) this.entered = performance.now();
  }

  private leave(): void {
    if (--this.pending > 0) return;
    this.traffic.backendSeconds += (performance.now() - this.entered) / 1000;
  }
}
