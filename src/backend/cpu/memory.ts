import { HewnError } from '../../errors.ts';
import type { DeviceArray } from '../backend.ts';
import { Heap } from './heap.ts';

/** An array in WebAssembly's memory, seen both as floats and as integers. */
export interface CpuArray extends DeviceArray {
  readonly address: number;
  readonly f32: Float32Array;
  readonly u32: Uint32Array;
}

const PAGE = 2 ** 16;
const MOST_PAGES = 2 ** 16;
/** Unused bytes at both ends. The compiler counts on the first, and a vector may load past an array. */
const MARGIN = 1024;
const CACHE_LINE = 64;

const bytesFor = (words: number): number => Math.ceil((4 * words + 1) / CACHE_LINE) * CACHE_LINE;

/** Shared memory reserves its largest size at once, which a small device may refuse. */
function reserve(pages: number): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: 1, maximum: pages, shared: true });
  } catch (error) {
    if (pages > 1024) return reserve(pages / 2);
    throw error;
  }
}

/** The arrays of the CPU back end. The memory is shared, so views of it outlast its growth. */
export class Memory {
  readonly wasm = reserve(MOST_PAGES);
  private readonly heap = new Heap(MARGIN, PAGE * MOST_PAGES - MARGIN);
  /** From here on the memory is still zero, and takes no room in the process. */
  private untouched = 0;

  /** A new array. `clear` zeroes what earlier ones have left in it. */
  allocate(words: number, clear: (used: Pick<CpuArray, 'address' | 'words'>) => void): CpuArray {
    const bytes = bytesFor(words);
    const address = this.heap.take(bytes);
    if (address === undefined || !this.reach(address + bytes + MARGIN)) {
      if (address !== undefined) this.heap.giveBack(address, bytes);
      throw new HewnError(
        'device',
        `The CPU back end has no room for another ${Math.ceil(bytes / 2 ** 20)} MiB. ` +
          'It can use 4 GiB at most. Lower the resolution.',
      );
    }
    const { buffer } = this.wasm;
    if (address < this.untouched)
      clear({ address, words: Math.min(bytes, this.untouched - address) / 4 });
    this.untouched = Math.max(this.untouched, address + bytes);
    const f32 = new Float32Array(buffer, address, words);
    return { words, address, f32, u32: new Uint32Array(buffer, address, words) };
  }

  release({ address, words }: CpuArray): void {
    this.heap.giveBack(address, bytesFor(words));
  }

  private reach(end: number): boolean {
    const missing = end - this.wasm.buffer.byteLength;
    try {
      if (missing > 0) this.wasm.grow(Math.ceil(missing / PAGE));
      return true;
    } catch {
      return false;
    }
  }
}
