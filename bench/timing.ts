import type { Backend } from '../src/backend/backend.ts';

export function median(samples: readonly number[]): number {
  const sorted = samples.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export async function repeat<T>(times: number, action: () => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  while (results.length < times) results.push(await action());
  return results;
}

/** Times work from an idle device until the device has finished it. */
export class Stopwatch {
  private readonly idle: () => Promise<unknown>;

  constructor(backend: Backend) {
    const probe = backend.allocate(1);
    this.idle = () => backend.read(probe);
  }

  async time<T>(action: () => T | Promise<T>): Promise<{ seconds: number; result: T }> {
    await this.idle();
    const started = performance.now();
    const result = await action();
    await this.idle();
    return { seconds: (performance.now() - started) / 1000, result };
  }

  /** Seconds for one call, in batches that last about `batchSeconds`, so as to hide the wait. */
  async timeCalls(call: () => void, batchSeconds: number, samples: number): Promise<number[]> {
    const each = async (calls: number): Promise<number> => {
      const { seconds } = await this.time(() => {
        for (let k = 0; k < calls; k++) call();
      });
      return seconds / calls;
    };
    // The first call compiles the kernels.
    await each(1);
    let calls = 1;
    while ((await each(calls)) * calls < batchSeconds / 2) calls *= 2;
    return repeat(samples, () => each(2 * calls));
  }
}
