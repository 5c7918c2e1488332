import { SCALAR, type Backend, type BackendInfo, type Usage, type Variant } from '../backend.ts';
import type { KernelArguments, KernelName } from '../kernels.ts';
import { KERNELS } from './kernels/index.ts';
import { Memory, type CpuArray } from './memory.ts';
import { callOf, compileModules, KERNEL_NAMES } from './modules.ts';

/** The longest that reads keep the event loop waiting, and with it Ctrl-C and aborts. */
const TURN_MILLISECONDS = 30;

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
  readonly usage: Usage = {
    dispatches: 0,
    readBacks: 0,
    bytesRead: 0,
    bytesHeld: 0,
    peakBytesHeld: 0,
  };
  private readonly memory: Memory;
  private readonly functions: ((...values: number[]) => void)[][];
  private roundTrip?: Promise<void>;
  private lastTurn = performance.now();

  constructor(memory: Memory, instances: WebAssembly.Instance[], reason: BackendInfo['reason']) {
    this.memory = memory;
    this.functions = instances.map(({ exports }) =>
      KERNEL_NAMES.map((name) => exports[name] as () => void),
    );
    this.info = { kind: 'cpu', adapter: 'CPU', software: false, ...(reason && { reason }) };
  }

  allocate(words: number): CpuArray {
    const array = this.memory.allocate(words);
    this.usage.bytesHeld += 4 * words;
    this.usage.peakBytesHeld = Math.max(this.usage.peakBytesHeld, this.usage.bytesHeld);
    return array;
  }

  release(array: CpuArray): void {
    this.memory.release(array);
    this.usage.bytesHeld -= 4 * array.words;
  }

  write({ u32 }: CpuArray, data: Float32Array | Uint32Array): void {
    u32.set(new Uint32Array(data.buffer, data.byteOffset, data.length));
  }

  clear({ u32 }: CpuArray): void {
    u32.fill(0);
  }

  copy(source: CpuArray, target: CpuArray): void {
    target.u32.set(source.u32.subarray(0, target.words));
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
    const call = callOf(kernel.name, threads, args, variant);
    this.functions[call.module][call.kernel](...call.values);
  }

  async read(array: CpuArray, first = 0, words = array.words - first): Promise<ArrayBuffer> {
    const { buffer } = array.u32.slice(first, first + words);
    this.usage.bytesRead += 4 * words;
    await (this.roundTrip ??= this.pause());
    return buffer;
  }

  dispose(): void {
    this.functions.length = 0;
  }

  private async pause(): Promise<void> {
    const due = performance.now() - this.lastTurn > TURN_MILLISECONDS;
    this.usage.readBacks++;
    await (due ? nextTask() : Promise.resolve());
    if (due) this.lastTurn = performance.now();
    this.roundTrip = undefined;
  }
}

export async function openCpu({ reason }: Pick<BackendInfo, 'reason'> = {}): Promise<Backend> {
  const memory = new Memory();
  const imports = { env: { memory: memory.wasm } };
  const modules = await compileModules();
  const instances = await Promise.all(
    modules.map((module) => WebAssembly.instantiate(module, imports)),
  );
  return new CpuBackend(memory, instances, reason);
}
