import { expect, test } from 'vitest';
import { descend } from '../../src/trust-region/descend.ts';

const PARAMETERS = { sigma1: 0.1, sigma2: 0.7, epsilon: 1e-3, omega: 0.3 };

/** A search that answers each attempt with the next of `ratios`, and is stationary after them. */
function scripted(ratios, { meshes = 1, mostSteps = 99, feasible = true } = {}) {
  const log = [];
  let radius;
  const search = {
    measure: 100,
    limits: { initialRadius: 8, largestRadius: 20, smallestRadius: 1, mostSteps },
    propose: async (asked) => {
      radius = asked;
      const instationarity = ratios.length ? 1 : 0;
      return { measure: radius, predicted: -instationarity * radius, instationarity, feasible };
    },
    attempt: async () => (log.push(radius), -radius * ratios.shift()),
    accept: () => log.push('accept'),
    refine: async () => --meshes > 0 && log.push('refine') > 0,
  };
  return descend(search, PARAMETERS, () => {}).then((outcome) => ({ ...outcome, log }));
}

test('the radius doubles up to its limit, holds, and halves, as the ratio says', async () => {
  const { log, status } = await scripted([0.7, 0.9, 0.69, 0.1, 0.09, -3, 0.5]);
  expect(log).toEqual([8, 'accept', 16, 'accept', 20, 'accept', 20, 'accept', 20, 10, 5, 'accept']);
  expect(status).toBe('stationary');
});

test('a radius below the smallest refines, and on the last mesh is a resolution limit', async () => {
  const { log, status } = await scripted(Array(20).fill(0), { meshes: 2 });
  expect(log).toEqual([8, 4, 2, 1, 'refine', 8, 4, 2, 1]);
  expect(status).toBe('resolution-limit');
});

test('running out of steps is an iteration limit', async () => {
  const outcome = await scripted([0.5, 0.5, 0.5], { mostSteps: 2 });
  expect(outcome).toMatchObject({ status: 'iteration-limit', instationarity: 1 });
});

test('a set that breaks its constraints is never stationary', async () => {
  expect((await scripted([], { feasible: false })).status).toBe('resolution-limit');
});
