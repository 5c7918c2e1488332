import { expect, test } from 'vitest';
import { optimize } from '../support/cells.ts';
import { cantilever } from '../support/problems.ts';

test('a search on cells is stationary as soon as its instationarity is below ε', async () => {
  const run = async (epsilon) =>
    (await optimize(cantilever([60, 30], { epsilon }), { backend: 'cpu' })).record;
  const { instationarity, status } = await run(1e-9);
  expect(status).not.toBe('stationary');
  // A margin of a sixth of ε would leave this run as it was, and uncertified.
  const again = await run(1.01 * instationarity);
  expect(again.status === 'stationary').toBe(again.instationarity < again.epsilon);
  expect(again.status).toBe('stationary');
});
