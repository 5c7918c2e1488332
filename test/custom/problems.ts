import { expect } from 'vitest';
import { sum } from '../support/numbers.ts';

export const length = ([from, to]) => to - from;
const halves = ([from, to]) => [
  [from, (from + to) / 2],
  [(from + to) / 2, to],
];
export const evenCells = (count) =>
  [...Array(count).keys()].map((k) => [k / count, (k + 1) / count]);
export const total = ({ cells, inside }, of) => sum(cells.map((cell, j) => inside[j] * of(cell)));
const price = ([from, to]) => (from + to) / 2 - 1;

/** J = ∫_U (x − 1) dx + k·|U|²/2 on [0, 1]. The best set is [0, 1/(1 + k)], with J = −1/(2 + 2k). */
export function quadratic(k = 2, changes = {}) {
  return {
    cells: evenCells(8),
    measure: length,
    split: halves,
    objective: (set) =>
      total(set, (cell) => length(cell) * price(cell)) + (k * total(set, length) ** 2) / 2,
    gradient(set) {
      const crowding = k * total(set, length);
      const density = set.cells.map(
        (cell, j) => (1 - 2 * set.inside[j]) * (price(cell) + crowding),
      );
      // g has slope ±1, so what its mean hides is a triangle.
      const cellErrors = set.cells.map(
        (cell, j) => Math.max(0, length(cell) / 2 - Math.abs(density[j])) ** 2 / 2,
      );
      return { density, error: 0, cellErrors };
    },
    ...changes,
  };
}

export function expectRefusal(promise, message) {
  const refusal = { name: 'HewnError', code: 'input', message: expect.stringMatching(message) };
  return expect(promise).rejects.toMatchObject(refusal);
}
