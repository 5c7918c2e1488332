import { expect, test } from 'vitest';
import { checkGradient, switchingProblem } from '../../src/index.ts';
import { evenCells, length } from '../custom/problems.ts';
import { sum } from '../support/numbers.ts';
import { derivatives, fishing } from './fishing.ts';

const start = { initialControl: 0, switchingTimes: [2.5, 4, 7.1, 7.3] };

test.each([
  ['finite differences', {}],
  ['given derivatives', derivatives],
  ['a given Jacobian alone', { ratesJacobian: derivatives.ratesJacobian }],
  ['a weight', { weight: (t) => 13 - t + Math.sin(t) }],
  ['a cost of time and control', { cost: (y, w, t) => fishing.cost(y) + w * y[0] * Math.cos(t) }],
])('the Taylor test shows second order with %s', async (_, changes) => {
  const { verdict, order } = await checkGradient(
    switchingProblem({ ...fishing, start, ...changes }),
  );
  expect(verdict).toBe('passed');
  expect(order).toBeCloseTo(2, 1);
});

test('the Taylor test finds a transposed Jacobian', async () => {
  const ratesJacobian = (y, w) => {
    const [[a, b], [c, d]] = derivatives.ratesJacobian(y, w);
    return [
      [a, c],
      [b, d],
    ];
  };
  const check = await checkGradient(switchingProblem({ ...fishing, ratesJacobian }));
  expect(check.verdict).toBe('failed');
});

// y′ = −8y + w and l = y − w/16, so λ = (1 − e^(8t − 8))/8 and H_w = λ − 1/16, whatever w is.
const decay = {
  duration: 1,
  initial: [1],
  rates: ([y], w) => [w - 8 * y],
  cost: ([y], w) => y - w / 16,
};
const byControl = (t) => 1 / 16 - Math.exp(8 * t - 8) / 8;
const antiderivative = (t) => t / 16 - Math.exp(8 * t - 8) / 64;
const emptySet = (count) => ({ cells: evenCells(count), inside: new Uint8Array(count) });

test('g converges to its closed form at second order, weight included', () => {
  const problem = switchingProblem({ ...decay, weight: (t) => 1 + t });
  const errors = [32, 64, 128].map((count) => {
    const set = emptySet(count);
    const { density } = problem.gradient(set, 1e-12);
    const exact = set.cells.map(([from, to]) => (from + to) / 2).map((t) => byControl(t) / (1 + t));
    return sum(exact.map((g, j) => Math.abs(density[j] - g))) / count;
  });
  for (const k of [0, 1]) expect(Math.log2(errors[k] / errors[k + 1])).toBeCloseTo(2, 1);
});

test.each([1e-6, 1e-9, 1e-11])('the means of g are within an accuracy of %d', (accuracy) => {
  const set = emptySet(1000);
  const { density, error } = switchingProblem(decay).gradient(set, accuracy);
  const misses = set.cells.map(
    (cell, j) => density[j] * length(cell) - (antiderivative(cell[1]) - antiderivative(cell[0])),
  );
  expect(sum(misses.map(Math.abs))).toBeLessThan(accuracy);
  expect(error).toBeLessThan(accuracy);
});

test('the cell errors are the descent that the means hide', () => {
  const { density, cellErrors } = switchingProblem(decay).gradient(emptySet(4), 1e-11);
  const root = 1 - Math.LN2 / 8;
  const seen = sum(density.map((g) => Math.max(0, -g) / 4));
  expect([...cellErrors].map(Math.sign)).toEqual([0, 0, 0, 1]);
  expect(seen + sum(cellErrors)).toBeCloseTo(antiderivative(root) - antiderivative(1), 10);
});
