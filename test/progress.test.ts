import { expect, test } from 'vitest';
import { optimize } from './support/cells.ts';
import { sum } from './support/numbers.ts';
import { cantilever, sourceControl } from './support/problems.ts';

const problem = cantilever([80, 40]);
const backend = 'cpu';

test.each([problem, sourceControl(2, 32)])(
  'snapshots of $physics show each step, and change nothing',
  async (problem) => {
    const events = [];
    const onProgress = async (progress) =>
      events.push({ ...progress, ...(await progress.snapshot()) });
    const watched = await optimize(problem, { backend, onProgress });
    expect(watched.design).toEqual((await optimize(problem, { backend })).design);
    const fractions = events.map(({ fraction }) => fraction);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBeGreaterThan(0.5);
    expect(fractions.at(-1)).toBeLessThanOrEqual(1);
    for (const { step, flipped, density, volumeFraction } of events.filter(({ step }) => step)) {
      expect(sum(flipped) / flipped.length).toBeCloseTo(step.stepMeasure, 2);
      expect(sum(density) / density.length).toBeCloseTo(volumeFraction, 6);
    }
  },
);

test('the run waits for the promise that onProgress gives', async () => {
  let [waiting, overlaps, calls] = [false, 0, 0];
  const onProgress = async () => {
    overlaps += Number(waiting);
    waiting = calls++ < 3;
    if (waiting) await new Promise((resolve) => setTimeout(resolve, 50));
    waiting = false;
  };
  await optimize(problem, { backend, onProgress });
  expect([overlaps, calls > 3]).toEqual([0, true]);
});

test('a run that is stopped while it sheds from the solid ends at its volume bound', async () => {
  const controller = new AbortController();
  const onProgress = ({ phase }) => phase === 'solid start' && controller.abort();
  const { record, design } = await optimize(problem, {
    backend,
    onProgress,
    signal: controller.signal,
  });
  expect([record.status, sum(design)]).toEqual(['interrupted', 0.4 * 80 * 40]);
});
