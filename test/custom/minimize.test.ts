import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { minimize } from '../../src/index.ts';
import { runExample } from './example-page.ts';
import { evenCells, expectRefusal, length, quadratic, total } from './problems.ts';

test('the example in the docs finds its disc, to within ε since J is convex', async () => {
  const { check, result } = await runExample('custom-problems.md', 'check, result');
  expect([check.verdict, result.status]).toEqual(['passed', 'stationary']);
  const gap = result.objective + Math.PI / (2 + 2 * Math.PI);
  expect(gap).toBeGreaterThan(0);
  expect(gap).toBeLessThan(result.instationarity + result.gradientError);
  expect(result.instationarity + result.gradientError).toBeLessThan(1e-3);
});

test.each([1e-3, 1e-6, 1e-9])('reaches a closed form to within ε = %d', async (epsilon) => {
  const { set, objective, status, ...certificate } = await minimize(quadratic(), { epsilon });
  expect(status).toBe('stationary');
  expect(certificate.epsilon).toBe(epsilon);
  expect(objective).toBe(quadratic().objective(set));
  expect(objective + 1 / 6).toBeLessThan(epsilon);
  expect(Math.abs(total(set, length) - 1 / 3)).toBeLessThan(Math.sqrt(epsilon));
});

test('the default ε follows the units of J', async () => {
  const plain = quadratic();
  const scale = 2 ** -40;
  const scaled = quadratic(2, {
    objective: (set) => scale * plain.objective(set),
    gradient(set) {
      const { density, cellErrors } = plain.gradient(set);
      const times = (values) => values.map((value) => scale * value);
      return { density: times(density), cellErrors: times(cellErrors), error: 0 };
    },
  });
  const [a, b] = [await minimize(plain), await minimize(scaled)];
  expect(a.epsilon).toBeCloseTo(0.5e-4, 12);
  expect([b.status, b.epsilon, b.set]).toEqual(['stationary', scale * a.epsilon, a.set]);
});

test('on a fixed mesh accepted steps lower J, and rejected ones leave it', async () => {
  const starts = fc.array(fc.boolean(), { minLength: 40, maxLength: 40 });
  const property = fc.asyncProperty(fc.integer({ min: 0, max: 30 }), starts, async (k, inside) => {
    const startsInside = ([from]) => inside[Math.round(40 * from)];
    const problem = quadratic(k, { cells: evenCells(40), split: undefined, startsInside });
    const { history, objective } = await minimize(problem);
    let last = problem.objective({ cells: problem.cells, inside });
    for (const step of history) {
      if (step.accepted) expect(step.objective).toBeLessThan(last);
      else expect(step.objective).toBe(last);
      last = step.objective;
    }
    expect(objective).toBe(last);
    expect(objective).toBeLessThan(problem.objective({ cells: problem.cells, inside }));
  });
  await fc.assert(property, { seed: 3, numRuns: 40 });
});

test('J is never compared across two meshes', async () => {
  const plain = quadratic();
  const shifted = quadratic(2, { objective: (set) => plain.objective(set) + set.cells.length });
  const options = { epsilon: 1e-6 };
  const [a, b] = [await minimize(plain, options), await minimize(shifted, options)];
  expect(b.history.at(-1).level).toBeGreaterThan(3);
  expect(b.history).toHaveLength(a.history.length);
  b.history.forEach(({ actual }, k) => expect(actual).toBeCloseTo(a.history[k].actual, 12));
  expect(b.objective).toBeCloseTo(a.objective + b.set.cells.length, 12);
});

describe('the accuracy of the gradient', () => {
  /** Steps of 1/4, 1/8, 1/16 and 1/32 all overshoot. δ is 10⁻⁴. */
  async function accuraciesAsked(error) {
    const { gradient: exact } = quadratic(200);
    const gradient = vi.fn((set) => ({ density: exact(set).density, error }));
    const problem = quadratic(200, { cells: evenCells(64), split: undefined, gradient });
    const { history } = await minimize(problem, { epsilon: 1e-3, omega: 0.3, maxSteps: 3 });
    expect(history.map(({ accepted }) => accepted)).toEqual([false, false, false]);
    return gradient.mock.calls.map(([, accuracy]) => Math.round(1e-4 / accuracy));
  }

  test('an exact one outlasts rejected steps', async () => {
    expect(await accuraciesAsked(0)).toEqual([8]);
  });

  test('one that is as good as asked is asked for again once δΔ is below that', async () => {
    expect(await accuraciesAsked(undefined)).toEqual([8, 32]);
  });

  test('cells are split until their errors are within δΔ', async () => {
    const options = { epsilon: 1e-3, omega: 0.3, maxSteps: 0 };
    // U = [0, 1/4], so g changes sign at 1 − k/4 = 0.55, inside a cell.
    const problem = quadratic(1.8, { startsInside: ([from]) => from < 0.25 });
    const { gradientError, instationarity, set } = await minimize(problem, options);
    expect(gradientError).toBeLessThanOrEqual(1e-4 / 4);
    expect(instationarity + gradientError).toBeCloseTo(0.3 ** 2 / 2, 14);
    const split = set.cells.filter((cell) => length(cell) < 1 / 8);
    expect([split[0][0], split.at(-1)[1]]).toEqual([0.5, 0.625]);
  });

  test('an error that cannot be removed certifies nothing', async () => {
    const gradient = ({ cells }) => ({ density: cells.map(() => 1), error: 0.5 });
    const result = await minimize(quadratic(2, { gradient }), { epsilon: 0.1 });
    expect(result).toMatchObject({
      status: 'resolution-limit',
      instationarity: 0,
      gradientError: 0.5,
    });
  });
});

describe('the status is the true reason', () => {
  const epsilon = 1e-9;

  test.each([
    ['resolution-limit', { split: () => undefined }, {}],
    ['resolution-limit', {}, { maxCells: 10 }],
    ['iteration-limit', {}, { maxSteps: 2 }],
  ])('%s with %o %o', async (status, changes, options) => {
    const result = await minimize(quadratic(2, changes), { epsilon, ...options });
    expect(result.status).toBe(status);
    expect(result.instationarity + result.gradientError).toBeGreaterThan(epsilon);
    expect(result.set.cells.length).toBeLessThanOrEqual(options.maxCells ?? Infinity);
    expect(result.history.length).toBeLessThanOrEqual(options.maxSteps ?? Infinity);
  });

  test('a signal gives the set so far, with its own instationarity', async () => {
    const controller = new AbortController();
    const options = { epsilon, signal: controller.signal, onProgress: () => controller.abort() };
    const result = await minimize(quadratic(), options);
    // U = [0, 1/4], so g = x − 1/2 outside it.
    expect(result).toMatchObject({ status: 'interrupted', instationarity: 1 / 32 });
    expect(result.history).toHaveLength(1);
    await expect(minimize(quadratic(), options)).rejects.toBe(controller.signal.reason);
  });

  test('a timer can interrupt a problem that never waits', async () => {
    let calls = 0;
    const endless = quadratic(2, {
      objective: () => -calls++,
      gradient: ({ cells }) => ({ density: cells.map(() => -1) }),
    });
    const options = { signal: AbortSignal.timeout(1), maxSteps: 1e6 };
    expect((await minimize(endless, options)).status).toBe('interrupted');
  });
});

test.each([
  [{ initialRadius: 0 }, /^initialRadius: must be above 0/],
  [{ initialRadius: 1 }, /^initialRadius: must be below the measure of the domain \(1\)/],
  [{ initialRadius: 0.3, maxRadius: 0.3 }, /^initialRadius: must be below maxRadius/],
  [{ maxRadius: 1 }, /^maxRadius: must be below the measure/],
  [{ sigma1: 0 }, /^sigma1: must be above 0/],
  [{ sigma1: 0.5, sigma2: 0.5 }, /^sigma1: must be below sigma2/],
  [{ sigma2: 1.1 }, /^sigma2: must be at most 1/],
  [{ epsilon: 0 }, /^epsilon: must be above 0/],
  [{ epsilon: NaN }, /^epsilon: must be a number, not NaN/],
  [{ omega: 0 }, /^omega: must be above 0/],
  [{ sigma1: 0.5, omega: 0.75 }, /^omega: must be below .*\(0\.75\)/],
  [{ maxSteps: 1.5 }, /^maxSteps: must be a whole number/],
  [{ epsilom: 1 }, /^epsilom: unknown field; did you mean "epsilon"/],
])('refuses %o', (options, message) => expectRefusal(minimize(quadratic(), options), message));

test.each([{ initialRadius: 0.9 }, { maxRadius: 0.01 }, { sigma1: 0.9 }, { sigma2: 0.01 }])(
  'the defaults make way for %o',
  async (options) => expect((await minimize(quadratic(), options)).status).toBe('stationary'),
);

const filled = (value) => Array(8).fill(value);

test.each([
  [{ cells: [] }, /^cells: /],
  [{ gradient: undefined }, /^gradient: is missing/],
  [{ measure: () => 0 }, /^measure: .*above 0, not 0/],
  [{ objective: async () => NaN }, /^objective: .*not NaN/],
  [{ gradient: () => filled(1) }, /^gradient: must give \{ density \}/],
  [{ gradient: () => ({ density: [1] }) }, /^gradient\.density: .*each cell \(8\), not 1/],
  [{ gradient: () => ({ density: filled(1).with(2, Infinity) }) }, /^gradient\.density\[2\]: /],
  [{ gradient: () => ({ density: filled(1), error: -1 }) }, /^gradient\.error: /],
  [{ gradient: () => ({ density: filled(1), cellErrors: filled(-1) }) }, /cellErrors\[0\]: /],
  [{ split: (cell) => [cell] }, /^split: must give two or more/],
  [{ split: (cell) => [cell, cell] }, /^split: .*add up to 0\.25, but its own is 0\.125/],
])('refuses an answer, by name (%#)', (changes, message) =>
  expectRefusal(minimize(quadratic(2, changes)), message),
);
