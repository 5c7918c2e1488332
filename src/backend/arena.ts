import type { Backend, DeviceArray } from './backend.ts';

/** Owns device arrays, and other arenas, that are released together. */
export class Arena {
  readonly backend: Backend;
  private readonly arrays = new Set<DeviceArray>();
  private readonly children = new Set<Arena>();

  constructor(backend: Backend) {
    this.backend = backend;
  }

  allocate(words: number): DeviceArray {
    const array = this.backend.allocate(Math.max(words, 4));
    this.arrays.add(array);
    return array;
  }

  upload(data: Float32Array | Uint32Array): DeviceArray {
    const array = this.allocate(data.length);
    this.backend.write(array, data);
    return array;
  }

  /** An arena that can be released by itself, and is at the latest with this one. */
  child(): Arena {
    const child = new Arena(this.backend);
    this.children.add(child);
    return child;
  }

  /** Releases all that it holds. The arena can then be used again. */
  release(): void {
    for (const child of this.children) child.release();
    for (const array of this.arrays) this.backend.release(array);
    this.arrays.clear();
  }
}
