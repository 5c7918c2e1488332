import { afterEach, expect, test, vi } from 'vitest';
import { solve } from '../../src/worker/solve.ts';
import { cantilever } from '../support/problems.ts';

afterEach(() => vi.restoreAllMocks());

const HOUR = 3600;

test.each([
  ['stiffest', {}],
  ['lightest', { volumeFraction: undefined, limits: { vonMises: 3 } }],
])('a pause is no part of the time of the %s design', async (_, fields) => {
  const now = performance.now.bind(performance);
  let pauses = 0;
  // Each reading is later than the last by more than the interval of updates.
  let ticks = 0;
  vi.spyOn(performance, 'now').mockImplementation(
    () => now() + 100 * ticks++ + 1e6 * HOUR * pauses,
  );
  const seconds = [];
  const send = async ({ progress, checkpoint }) => {
    if (checkpoint) return;
    await Promise.resolve();
    seconds.push(progress?.seconds ?? 0);
    pauses++;
  };
  const job = { problem: cantilever([24, 12], fields), files: new Map() };
  const link = { signal: new AbortController().signal, send };
  const { record } = await solve(job, { backend: 'cpu', sendCheckpoints: true }, link);
  expect(pauses).toBeGreaterThan(3);
  expect(Math.max(record.seconds, ...seconds)).toBeLessThan(1000 * HOUR);
});
