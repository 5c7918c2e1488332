import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { whilePolling } from '../../src/backend/webgpu/polling.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** As in Firefox, work that is done after `ms` is noticed at the next submission. */
async function readOfWork(ms) {
  const [started, submissions] = [Date.now(), []];
  let notice;
  const noticed = new Promise((resolve) => (notice = resolve));
  const submit = () =>
    submissions.push(Date.now() - started) && submissions.at(-1) >= ms && notice();
  const device = { queue: { submit }, createCommandEncoder: () => ({ finish() {} }) };
  const read = whilePolling(device, noticed);
  await vi.advanceTimersByTimeAsync(10_000);
  await read;
  return submissions;
}

test.each([1, 5, 40, 500])('work of %i ms is noticed soon, and polling then stops', async (ms) => {
  const submissions = await readOfWork(ms);
  expect(submissions.at(-1)).toBeLessThanOrEqual(1.15 * ms + 2);
  expect(submissions.length).toBeLessThan(50);
});
