import { expect, onTestFinished, test, vi } from 'vitest';
import { evaluate, optimize } from '../src/index.ts';
import { Shapes } from '../src/shapes.ts';
import { cantilever } from './support/problems.ts';

const backend = 'cpu';
const problem = cantilever([32, 16], { material: { youngsModulus: 1000, poissonRatio: 0.3 } });

/** Calls `meanwhile` once the shape has been made, and its analysis is about to begin. */
function whileVerifying(meanwhile) {
  const { verify } = Shapes.prototype;
  const spy = vi.spyOn(Shapes.prototype, 'verify').mockImplementation(function (...args) {
    meanwhile();
    return verify.apply(this, args);
  });
  onTestFinished(() => spy.mockRestore());
}

test("a run's last report is of its verification, whose time counts but not the caller's", async () => {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  whileVerifying(() => (now += 3000));
  const reports = [];
  const onProgress = (progress) => (reports.push(progress), (now += 500));
  const { record, design } = await optimize(problem, { backend, onProgress });
  const [before, last] = reports.slice(-2);
  expect(reports.filter(({ phase }) => phase === 'verification')).toEqual([last]);
  expect(last.fraction).toBeGreaterThanOrEqual(before.fraction);
  expect(last.fraction).toBeLessThan(1);
  expect((await last.snapshot()).design).toEqual(design);
  expect([last.seconds, record.seconds]).toEqual([0, 3]);
  expect(record.shape.volumeFraction).toBeCloseTo(0.4, 1);
});

test('a stop during verification gives the finished design, without a shape', async () => {
  const stop = new AbortController();
  whileVerifying(() => stop.abort());
  const stopped = await optimize(problem, { backend, signal: stop.signal });
  expect(stopped.record.status).toBe('interrupted');
  expect(stopped.record).not.toHaveProperty('shape');
  expect(stopped.design).toEqual((await optimize(problem, { backend, verify: false })).design);
});

test('without verification there is no report of it, no shape and no verdict', async () => {
  const phases = [];
  await optimize(problem, {
    backend,
    verify: false,
    onProgress: ({ phase }) => phases.push(phase),
  });
  expect(phases).not.toContain('verification');
  const limited = { ...problem, volumeFraction: undefined, limits: { vonMises: 10 } };
  const evaluation = await evaluate(limited, { backend, verify: false });
  for (const key of ['shape', 'limits', 'surface']) expect(evaluation).not.toHaveProperty(key);
});
