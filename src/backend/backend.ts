import type { KernelArguments, KernelName } from './kernels.ts';

/** An array of 32-bit words that lives where the kernels run. */
export interface DeviceArray {
  readonly words: number;
}

/** What a kernel is specialised for. */
export interface Variant {
  readonly dimension: 2 | 3;
  /** Unknowns at a node: 1 for a scalar field, or the dimension for a displacement. */
  readonly components: 1 | 2 | 3;
  /** Whether cells have one stiffness each, as on the finest level, rather than its moments. */
  readonly uniform: boolean;
  /** Whether a node has one slot for all its cells, which then add to it a corner at a time. */
  readonly oneSlot?: boolean;
}

/** Threads that run together. The reductions give one value for each such group. */
export const WORKGROUP = 64;

/** For kernels that see only plain numbers. */
export const SCALAR: Variant = { dimension: 2, components: 1, uniform: true };

/** Words that one node takes in an array. Three components are padded to four. */
export function strideOf({ components }: Pick<Variant, 'components'>): number {
  return components === 3 ? 4 : components;
}

export interface BackendInfo {
  readonly kind: 'webgpu' | 'cpu';
  readonly adapter: string;
  /** Whether the adapter is a GPU emulated on the CPU. */
  readonly software: boolean;
  /** Why `auto` took the CPU. */
  readonly reason?: 'no WebGPU' | 'no adapter' | 'only a software adapter' | 'a faulty GPU';
}

/** Running totals, for benchmarks and tests. */
export class Usage {
  dispatches = 0;
  readBacks = 0;
  bytesRead = 0;
  bytesHeld = 0;
  peakBytesHeld = 0;

  /** Counts an array that is allocated, or with a negative size one that is released. */
  hold(words: number): void {
    this.bytesHeld += 4 * words;
    this.peakBytesHeld = Math.max(this.peakBytesHeld, this.bytesHeld);
  }
}

/** Runs kernels on arrays. Everything takes effect in the order of the calls. */
export interface Backend {
  readonly info: BackendInfo;
  readonly usage: Usage;
  /** The most words that one array may have, if the device sets a limit. */
  readonly mostWords?: number;
  /** A new array of zeros. */
  allocate(words: number): DeviceArray;
  release(array: DeviceArray): void;
  write(array: DeviceArray, data: Float32Array | Uint32Array): void;
  clear(array: DeviceArray): void;
  /** Copies from the source's start to word `first` of the target: by default as many as both have. */
  copy(source: DeviceArray, target: DeviceArray, first?: number, words?: number): void;
  run<Name extends KernelName>(
    kernel: Name,
    threads: number,
    args: KernelArguments[Name],
    variant?: Variant,
  ): void;
  /** Reads made before the caller next awaits share one round trip. */
  read(array: DeviceArray, first?: number, words?: number): Promise<ArrayBuffer>;
  dispose(): void;
}

/** The cause of a `device` error after which a new device may carry on. */
export class DeviceLost extends Error {
  override readonly name = 'DeviceLost';
}

/** The cause of a `device` error after which only the CPU may: the device cannot run the kernels. */
export class DeviceUnfit extends Error {
  override readonly name = 'DeviceUnfit';
}

export function isDeviceLoss(error: unknown): boolean {
  return error instanceof Error && error.cause instanceof DeviceLost;
}
