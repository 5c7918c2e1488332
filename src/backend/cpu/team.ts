import { HewnError } from '../../errors.ts';
import { runChunks, serve, waitWhile, type Board, type Functions } from './chunks.ts';
import { instantiate, KERNEL_NAMES, type Call } from './modules.ts';
import { startWorker, type Thread } from './workers.ts';

/** A shorter call is not worth sharing, and a shorter chunk not worth claiming. */
const LEAST_CALL_NANOSECONDS = 100_000;
const LEAST_CHUNK_NANOSECONDS = 5_000;
/** Workers take a while to start, so a small problem does without them. */
const SOLO_NANOSECONDS = 2e7;
const CHUNKS_A_THREAD = 16;
/** Keeps two chunks out of one vector, and one cache line. */
const CHUNK_MULTIPLE = 16;

function createBoard(): Board {
  const buffer = new SharedArrayBuffer(512);
  const [open, unfinished, failed] = [0, 64, 128].map((at) => new Int32Array(buffer, at, 1));
  return { open, unfinished, failed, call: new Float64Array(buffer, 192) };
}

/**
 * Runs calls, the long ones with workers. The caller claims chunks as they do, so it never waits
 * for one that is asleep or has not started. No result depends on how a call is divided.
 */
export class Team {
  private readonly memory: WebAssembly.Memory;
  private readonly modules: readonly WebAssembly.Module[];
  private readonly functions: Functions;
  private readonly threads: number;
  private readonly workers: Thread[] = [];
  private board?: Board;
  private solo = 0;

  constructor(memory: WebAssembly.Memory, modules: readonly WebAssembly.Module[], threads: number) {
    this.memory = memory;
    this.modules = modules;
    this.functions = instantiate(modules, memory);
    this.threads = threads;
  }

  run({ module, kernel, values, divisible }: Call, nanoseconds: number): void {
    const long = divisible && this.threads > 1 && nanoseconds >= LEAST_CALL_NANOSECONDS;
    if (!long || (this.solo += nanoseconds) < SOLO_NANOSECONDS) {
      return this.functions[module][kernel](...values);
    }
    const board = (this.board ??= this.start());
    const wanted = Math.min(nanoseconds / LEAST_CHUNK_NANOSECONDS, CHUNKS_A_THREAD * this.threads);
    const size = CHUNK_MULTIPLE * Math.ceil(values[1] / wanted / CHUNK_MULTIPLE);
    const chunks = Math.ceil(values[1] / size);
    board.call.set([module, kernel, size, values.length, ...values]);
    Atomics.store(board.unfinished, 0, chunks);
    Atomics.store(board.open, 0, chunks);
    Atomics.notify(board.open, 0, chunks - 1);
    runChunks(board, this.functions, true);
    for (let left; (left = Atomics.load(board.unfinished, 0)) > 0;)
      waitWhile(board.unfinished, left);
    if (Atomics.exchange(board.failed, 0, 0)) {
      throw new HewnError('device', `The CPU kernel ${KERNEL_NAMES[kernel]} has failed.`);
    }
  }

  dispose(): void {
    for (const worker of this.workers.splice(0)) worker.terminate();
  }

  private start(): Board {
    const board = createBoard();
    const source = `(start) => (${String(serve)})(start, ${String(runChunks)}, ${String(waitWhile)})`;
    const start = { board, memory: this.memory, modules: this.modules, names: KERNEL_NAMES };
    try {
      while (this.workers.length < this.threads - 1) this.workers.push(startWorker(source, start));
    } catch {
      // A page's policy may forbid workers. The caller then claims every chunk.
    }
    return board;
  }
}
