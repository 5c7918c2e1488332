import { SCALAR, Usage, type Backend, type BackendInfo, type Variant } from '../backend.ts';
import type { KernelArguments, KernelName } from '../kernels.ts';
import { KERNELS } from './kernels/index.ts';
import { Memory, type CpuArray } from './memory.ts';
import { callOf, compileModules } from './modules.ts';
import { Team } from './team.ts';
import { availableThreads } from './workers.ts';

/** The longest that reads keep the event loop waiting, and with it Ctrl-C and aborts. */
const TURN_MILLISECONDS = 30;

/** A cell with moments takes about this many times as long as a uniform one. */
const COARSE_COST = 4;

/** WebAssembly's memory cannot shrink. So one of this size is given up once it is empty, as after a search. */
const MOST_IDLE_BYTES = 2 ** 28;

/** A message, because a hidden page's timers fire only once a second. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}

/** Runs each kernel at once, as WebAssembly SIMD or on typed arrays. */
class CpuBackend implements Backend {
  readonly info: BackendInfo;
  readonly usage = new Usage();
  private readonly modules: readonly WebAssembly.Module[];
  private readonly threads: number;
  private memory = new Memory();
  private team: Team;
  private arrays = 0;
  private roundTrip?: Promise<void>;
  private lastTurn = performance.now();

  constructor(modules: readonly WebAssembly.Module[], threads: number, info: BackendInfo) {
    this.modules = modules;
    this.threads = threads;
    this.team = new Team(this.memory.wasm, modules, threads);
    this.info = info;
  }

  allocate(words: number): CpuArray {
    const array = this.memory.allocate(words, (used) => this.clear(used));
    this.usage.hold(words);
    this.arrays++;
    return array;
  }

  release(array: CpuArray): void {
    this.memory.release(array);
    this.usage.hold(-array.words);
    if (--this.arrays > 0 || this.memory.wasm.buffer.byteLength < MOST_IDLE_BYTES) return;
    this.team.dispose();
    this.memory = new Memory();
    this.team = new Team(this.memory.wasm, this.modules, this.threads);
  }

  write({ u32 }: CpuArray, data: Float32Array | Uint32Array): void {
    u32.set(new Uint32Array(data.buffer, data.byteOffset, data.length));
  }

  clear(array: Pick<CpuArray, 'address' | 'words'>): void {
    const vectors = Math.ceil(array.words / 4);
    this.team.run(callOf('clear', vectors, { array }, SCALAR), vectors / 2);
  }

  copy(source: CpuArray, target: CpuArray, first = 0, words = target.words - first): void {
    target.u32.set(source.u32.subarray(0, words), first);
  }

  run<Name extends KernelName>(
    name: Name,
    threads: number,
    args: KernelArguments[Name],
    variant: Variant = SCALAR,
  ): void {
    if (threads === 0) return;
    this.usage.dispatches++;
    const kernel = KERNELS[name];
    if (typeof kernel === 'function') return kernel(threads, args as never, variant);
    const nanoseconds = threads * kernel.nanoseconds * (variant.uniform ? 1 : COARSE_COST);
    this.team.run(callOf(kernel.name, threads, args, variant), nanoseconds);
  }

  async read(array: CpuArray, first = 0, words = array.words - first): Promise<ArrayBuffer> {
    const { buffer } = array.u32.slice(first, first + words);
    this.usage.bytesRead += 4 * words;
    await (this.roundTrip ??= this.pause());
    return buffer;
  }

  dispose(): void {
    this.team.dispose();
  }

  private async pause(): Promise<void> {
    const due = performance.now() - this.lastTurn > TURN_MILLISECONDS;
    this.usage.readBacks++;
    await (due ? nextTask() : Promise.resolve());
    if (due) this.lastTurn = performance.now();
    this.roundTrip = undefined;
  }
}

interface CpuOptions extends Pick<BackendInfo, 'reason'> {
  readonly threads?: number;
}

export async function openCpu({
  reason,
  threads = availableThreads(),
}: CpuOptions = {}): Promise<Backend> {
  const adapter = threads > 1 ? `CPU, ${threads} threads` : 'CPU';
  return new CpuBackend(await compileModules(), threads, {
    kind: 'cpu',
    adapter,
    software: false,
    ...(reason && { reason }),
  });
}
