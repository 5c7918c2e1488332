// What every thread runs. These functions reach the workers as text, so they use nothing from
// outside but their arguments.

export type Functions = ((...values: number[]) => void)[][];

/** The shared memory through which a call is handed out in chunks. Each counter is one word. */
export interface Board {
  /** The chunks that no thread has claimed, from the high half's value up to the low half's. */
  readonly open: Int32Array;
  readonly unfinished: Int32Array;
  readonly failed: Int32Array;
  /** The module, the kernel, the threads in a chunk, the count of values, and the values. */
  readonly call: Float64Array;
}

export interface Start {
  readonly board: Board;
  readonly memory: WebAssembly.Memory;
  readonly modules: readonly WebAssembly.Module[];
  readonly names: readonly string[];
}

/** Runs chunks until none is open. Each end of the arrays tends to stay in one core's cache. */
export function runChunks(board: Board, functions: Functions, fromFront: boolean): void {
  const { open, unfinished, failed, call } = board;
  for (let range; (range = Atomics.load(open, 0)) >> 16 < (range & 0xffff);) {
    const rest = fromFront ? range + 0x10000 : range - 1;
    if (Atomics.compareExchange(open, 0, range, rest) !== range) continue;
    // The call cannot change while a chunk of it is unfinished.
    const values = [];
    for (let i = 0; i < call[3]; i++) values.push(call[4 + i]);
    values[0] = call[2] * (fromFront ? range >> 16 : rest & 0xffff);
    values[1] = Math.min(values[0] + call[2], values[1]);
    try {
      functions[call[0]][call[1]](...values);
    } catch {
      Atomics.store(failed, 0, 1);
    }
    if (Atomics.sub(unfinished, 0, 1) === 1 && !fromFront) Atomics.notify(unfinished, 0);
  }
}

/** Waits while a counter has a value. It looks for some microseconds first, as waking is slow. */
export function waitWhile(counter: Int32Array, value: number): void {
  for (let looks = 0; looks < 5000; looks++) if (Atomics.load(counter, 0) !== value) return;
  Atomics.wait(counter, 0, value);
}

/** A worker's life. */
export function serve(start: Start, run: typeof runChunks, wait: typeof waitWhile): never {
  const { board, memory, modules, names } = start;
  const functions = modules.map((module) => {
    const { exports } = new WebAssembly.Instance(module, { env: { memory } });
    return names.map((name) => exports[name] as () => void);
  });
  for (;;) {
    const range = Atomics.load(board.open, 0);
    if (range >> 16 < (range & 0xffff)) run(board, functions, false);
    else wait(board.open, range);
  }
}
