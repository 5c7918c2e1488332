import { expect, test } from 'vitest';
import { checkGradient } from '../../src/index.ts';
import { evenCells, expectRefusal, length, quadratic } from './problems.ts';

const startsInside = ([from]) => from > 0.4 && from < 0.7;

function distorted(change, changes = {}) {
  const { gradient } = quadratic();
  return quadratic(2, {
    startsInside,
    gradient: (set) => ({
      density: gradient(set).density.map((g, j) => change(g, set.cells[j], set.inside[j])),
    }),
    ...changes,
  });
}

test.each([
  ['cells that split', {}],
  ['a single cell', { cells: evenCells(1) }],
  ['a fixed mesh', { cells: evenCells(256), split: undefined }],
])('a right gradient passes at second order on %s', async (_, changes) => {
  const { verdict, order, probes } = await checkGradient(distorted((g) => g, changes));
  expect([verdict, probes.length]).toEqual(['passed', 8]);
  expect(order).toBeCloseTo(2, 3);
  for (const { steps } of probes) {
    steps.slice(1).forEach(({ measure }, k) => expect(measure).toBeLessThan(steps[k].measure));
    // The remainder of this J is k·μ(D)²/2.
    for (const { measure, remainder } of steps) expect(remainder).toBeCloseTo(measure ** 2, 14);
  }
});

test.each([
  ['1% too large', (g) => 1.01 * g],
  ['of the wrong sign', (g) => -g],
  ['not divided by the measure', (g, cell) => g * length(cell)],
  ['blind to which cells are inside', (g, _, inside) => (1 - 2 * inside) * g],
  ['wrong in a fifth of the domain', (g, [from]) => (from > 0.8 ? 2 * g : g)],
])('a gradient that is %s fails at first order', async (_, change) => {
  const { verdict, order } = await checkGradient(distorted(change));
  expect(verdict).toBe('failed');
  expect(Math.abs(order - 1)).toBeLessThan(0.2);
});

test('a linear objective passes, with no remainder', async () => {
  expect(await checkGradient(quadratic(0))).toMatchObject({ verdict: 'passed', order: Infinity });
});

test.each([
  ['too few cells', { split: undefined }],
  ['changes lost in the noise', { objective: (set) => 1e12 + quadratic().objective(set) }],
])('%s are inconclusive', async (_, changes) => {
  expect((await checkGradient(quadratic(2, changes))).verdict).toBe('inconclusive');
});

test('refuses an option by name', () =>
  expectRefusal(checkGradient(quadratic(), { probes: 0 }), /^probes: /));
