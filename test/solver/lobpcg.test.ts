import { expect, test } from 'vitest';
import { lobpcg } from '../../src/solver/lobpcg.ts';
import { random } from '../support/numbers.ts';

/** Diagonal matrices in f32, with B = μ·K, and a preconditioner that is off by up to 5 times. */
function solve(values, wanted) {
  const next = random(7);
  const stiffness = values.map(() => 10 ** (4 * next()));
  const rough = stiffness.map((k) => k * 5 ** next());
  const times = (factor) => (x, result) => x.forEach((value, i) => (result[i] = factor(i) * value));
  const products = [];
  const pencil = {
    create: () => new Float32Array(values.length),
    multiplyB: times((i) => values[i] * stiffness[i]),
    multiplyK: times((i) => stiffness[i]),
    precondition: times((i) => 1 / rough[i]),
    accumulate: (keep, sum, weight, x) =>
      x.forEach((v, i) => (sum[i] = keep * sum[i] + weight * v)),
    dot: (a, b) => products.push(Math.fround(a.reduce((sum, v, i) => sum + v * b[i], 0))) - 1,
    read: async () => products.splice(0),
  };
  const start = Array.from({ length: wanted + 2 }, () => pencil.create().map(() => next() - 0.5));
  return lobpcg(pencil, start, { wanted, tolerance: 1e-3, floor: 1 });
}

const tail = Array.from({ length: 200 }, (_, i) => 50 / (i + 1) ** 2);

test.each([
  ['repeated', [900, 900, 900], []],
  ['far apart', [1e6, 1e4, 100], []],
  ['dwarfed by negative ones', [100], tail.map((value) => -1000 * value)],
])('the largest eigenvalues are found in f32 if they are %s', async (_, largest, others) => {
  const { values, converged } = await solve([...tail, ...others, ...largest], largest.length);
  expect(converged).toBe(true);
  largest.forEach((exact, i) => expect(values[i] / exact).toBeCloseTo(1, 4));
});

test('a solve that does not converge says so', async () => {
  const negatives = Array.from({ length: 300 }, (_, i) => -1e8 * (i / 300) ** 4);
  expect((await solve([...negatives, 2], 1)).converged).toBe(false);
});
