import type { Backend, BackendInfo, DeviceArray, Usage, Variant } from '../backend/backend.ts';
import type { KernelArguments, KernelName } from '../backend/kernels.ts';
import { fold, hashText } from './hash.ts';
import { decodeRuns, encodeRuns } from './runs.ts';

/** All that a run keeps on the device from one report of progress to the next. */
export interface Lasting {
  /** Arrays that only the host writes need not be among them. */
  readonly arrays: readonly DeviceArray[];
  /** Computes the rest from them, without a read. */
  readonly rebuild?: () => void;
}

/** A run up to one of its marks. Words are run-length coded. */
export interface Recording {
  readonly marks: number;
  /** A hash of the calls that led there, on a device that allowed `mostWords`. */
  readonly trace: number;
  readonly mostWords?: number;
  readonly reads: readonly Uint32Array[];
  readonly arrays: readonly Uint32Array[];
}

/** Past this the reads are no longer kept. */
const MOST_RECORDED_WORDS = 2 ** 27;

const kernelHashes = new Map<string, number>();

/**
 * A back end that can put a run back where it was. All that the host decides follows from what it
 * reads, so a replay of those reads, with no kernel run, rebuilds every variable of the search. At
 * the last mark the device gets its lasting arrays back, and the run goes on.
 */
export class Tape implements Backend {
  readonly info: BackendInfo;
  readonly usage: Usage;
  readonly mostWords?: number;
  private readonly device: Backend;
  private replayed?: Recording;
  private reads?: Uint32Array[] = [];
  private recordedWords = 0;
  private marks = 0;
  private trace = 0;
  private lasting: Lasting = { arrays: [] };
  private isAside = false;

  constructor(device: Backend, replayed?: Recording) {
    this.device = device;
    this.replayed = replayed;
    this.info = device.info;
    this.usage = device.usage;
    this.mostWords = device.mostWords;
  }

  /** An error while this holds means that the recording is of other code. */
  get replaying(): boolean {
    return this.replayed !== undefined;
  }

  /** Marks a point at which the run can be saved. Without `lasting` it cannot, from here on. */
  mark(lasting?: Lasting): void {
    const { replayed } = this;
    if (!lasting) {
      this.reads = replayed ? diverge() : undefined;
      return;
    }
    this.lasting = lasting;
    if (++this.marks !== replayed?.marks) return;
    // Under another limit on arrays a product may take other calls, but it leads to the same reads.
    if (this.mostWords === replayed.mostWords && this.trace !== replayed.trace) diverge();
    if (this.reads?.length !== replayed.reads.length) diverge();
    if (lasting.arrays.length !== replayed.arrays.length) diverge();
    lasting.arrays.forEach((array, i) =>
      this.device.write(array, decodeRuns(replayed.arrays[i], array.words) ?? diverge()),
    );
    this.replayed = undefined;
    this.aside(() => lasting.rebuild?.());
  }

  /** The run up to the mark that it waits at, unless it has read too much. */
  async save(): Promise<Recording | undefined> {
    const { marks, trace, mostWords, reads, device } = this;
    if (!reads) return undefined;
    const buffers = await Promise.all(this.lasting.arrays.map((array) => device.read(array)));
    const arrays = buffers.map((buffer) => encodeRuns(new Uint32Array(buffer)));
    return { marks, trace, mostWords, reads: [...reads], arrays };
  }

  /** Keeps off the tape the calls that `action` makes before it returns. */
  aside<T>(action: () => T): T {
    this.isAside = true;
    try {
      return action();
    } finally {
      this.isAside = false;
    }
  }

  allocate(words: number): DeviceArray {
    this.note(words);
    return this.device.allocate(words);
  }

  release(array: DeviceArray): void {
    this.device.release(array);
  }

  write(array: DeviceArray, data: Float32Array | Uint32Array): void {
    this.device.write(array, data);
  }

  clear(array: DeviceArray): void {
    if (!this.replayed) this.device.clear(array);
  }

  copy(...args: Parameters<Backend['copy']>): void {
    if (!this.replayed) this.device.copy(...args);
  }

  run<Name extends KernelName>(
    kernel: Name,
    threads: number,
    args: KernelArguments[Name],
    variant?: Variant,
  ): void {
    const hash = kernelHashes.get(kernel) ?? hashText(kernel);
    kernelHashes.set(kernel, hash);
    this.note(hash + threads);
    if (!this.replayed) this.device.run(kernel, threads, args, variant);
  }

  async read(array: DeviceArray, first = 0, words = array.words - first): Promise<ArrayBuffer> {
    const { reads, replayed, device } = this;
    if (this.isAside || !reads) return device.read(array, first, words);
    const index = reads.length++;
    const buffer = replayed
      ? (decodeRuns(replayed.reads[index] ?? diverge(), words) ?? diverge()).buffer
      : await device.read(array, first, words);
    reads[index] = replayed?.reads[index] ?? encodeRuns(new Uint32Array(buffer));
    this.recordedWords += reads[index].length;
    if (this.recordedWords > MOST_RECORDED_WORDS) this.reads = undefined;
    return buffer;
  }

  dispose(): void {
    this.device.dispose();
  }

  private note(word: number): void {
    if (!this.isAside) this.trace = fold(this.trace, word);
  }
}

function diverge(): never {
  throw new Error('The run does not follow its recording.');
}
