import { availableParallelism } from 'node:os';
import { expect, test } from 'vitest';
import { optimize } from '../support/cells.ts';
import { cantilever } from '../support/problems.ts';
import { openPage } from './open-page.ts';

const PAGE = 'test/browser/page/index.html';
const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};
const problem = cantilever([49, 23, 25]);
const expected = (await optimize(problem, { backend: 'cpu' })).record;

test('a page that cannot share memory optimizes on one thread', async () => {
  const { page, errors } = await openPage(PAGE);
  const record = await page.evaluate(
    async (problem) =>
      (await window.hewn.optimize(problem, { backend: 'cpu', verify: false })).record,
    problem,
  );
  expect(errors).toEqual([]);
  expect(record.backend).toEqual({ kind: 'cpu', adapter: 'CPU', software: false });
  expect(record.objective / expected.objective).toBeCloseTo(1, 2);
});

test.runIf(availableParallelism() > 1)("an isolated page's worker uses threads", async () => {
  const { page, errors } = await openPage(PAGE, ISOLATION);
  const record = await page.evaluate((problem) => {
    const worker = new Worker('worker.ts', { type: 'module' });
    worker.postMessage(problem);
    return new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
  }, problem);
  expect(errors).toEqual([]);
  expect(record.backend.adapter).toMatch(/^CPU, \d threads$/);
  expect(record.objective / expected.objective).toBeCloseTo(1, 2);
});
