import { expect, test, vi } from 'vitest';
import { idleDuringReads } from '../../src/node/idle-reads.ts';

const pause = () => new Promise((resolve) => setTimeout(resolve, 5));

test('the event loop naps while a map is pending, and not once it has ended either way', async () => {
  class GPUBuffer {
    mapAsync(answer) {
      return answer;
    }
  }
  idleDuringReads({ GPUBuffer });
  const wait = vi.spyOn(Atomics, 'wait');
  const turns = async (count) =>
    count ? turns(await new Promise((r) => setImmediate(r, count - 1))) : 'done';
  expect(await new GPUBuffer().mapAsync(turns(5))).toBe('done');
  expect(wait.mock.calls.length).toBeGreaterThanOrEqual(4);
  await expect(new GPUBuffer().mapAsync(Promise.reject('lost'))).rejects.toBe('lost');
  wait.mockClear();
  await pause();
  expect(wait).not.toHaveBeenCalled();
  wait.mockRestore();
});
