import { expect, test } from 'vitest';
import { optimize } from '../../src/index.ts';
import { cantilever } from '../support/problems.ts';

const box = (min, max) => ({ box: { min, max } });
const loads = [{ region: box([20, 4], [20, 6]), force: [0, -1] }];
const lightest = (more) =>
  optimize(
    cantilever([20, 10], { volumeFraction: undefined, loads, limits: { vonMises: 2 }, ...more }),
    { backend: 'cpu' },
  );

test('a symmetric problem gives a symmetric part', async () => {
  const { record, surface } = await lightest();
  expect(record.limits).toMatchObject([{ met: true }]);
  const points = Array.from(surface.outline, (i) => surface.positions.subarray(3 * i, 3 * i + 2));
  const gaps = points.map(([x, y]) =>
    Math.min(...points.map(([u, v]) => Math.hypot(u - x, v - (10 - y)))),
  );
  expect(Math.max(...gaps)).toBeLessThan(0.3);
});

test('a boss that bears nothing stays joined to the part', async () => {
  const { record, warnings } = await lightest({ keepSolid: [box([18, 8], [20, 10])] });
  expect(record.limits).toMatchObject([{ met: true }]);
  expect(record.shape.pieces).toBe(1);
  expect(warnings.join()).not.toMatch(/pieces/);
});
