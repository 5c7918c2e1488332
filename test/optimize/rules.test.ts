import { expect, test } from 'vitest';
import { optimize } from '../../src/index.ts';
import { cantilever } from '../support/problems.ts';

const tip = { box: { min: [16, 0], max: [16, 2] } };
const loads = [{ region: tip, force: [0, -1] }];

/** The outline of the lightest beam under these rules, as segments with the solid on their left. */
async function outlineOf(limits, rules) {
  const problem = cantilever([16, 8], { volumeFraction: undefined, loads, limits, ...rules });
  const { record, surface } = await optimize(problem, { backend: 'cpu' });
  expect(record.limits).toMatchObject([{ met: true }]);
  expect(record.shape.pieces).toBe(1);
  expect(record.shape.volumeFraction).toBeLessThan(0.5);
  const points = Array.from(surface.outline, (i) => [
    ...surface.positions.subarray(3 * i, 3 * i + 2),
  ]);
  return points.flatMap((point, i) => (i % 2 ? [] : [[point, points[i + 1]]]));
}

function distanceTo(segments, [x, y]) {
  const each = segments.map(([[ax, ay], [bx, by]]) => {
    const [dx, dy] = [bx - ax, by - ay];
    const share = Math.min(Math.max(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy), 0), 1);
    return Math.hypot(ax + share * dx - x, ay + share * dy - y);
  });
  return Math.min(...each);
}

test('a displacement limit is met by a symmetric shape', async () => {
  const limits = { displacement: [{ region: tip, max: 120 }] };
  const segments = await outlineOf(limits, { symmetry: ['y'], minMemberSize: 1 });
  const gaps = segments.map(([[x, y]]) => distanceTo(segments, [x, 8 - y]));
  expect(Math.max(...gaps)).toBeLessThan(0.05);
});

test('a stress limit is met by a shape whose inner corners are round', async () => {
  const segments = await outlineOf({ vonMises: 3.6 }, { toolRadius: 1 });
  const cutInto = segments.map(([[ax, ay], [bx, by]]) => {
    const length = Math.hypot(bx - ax, by - ay);
    // A step of a hundredth of a cell is no corner.
    if (length < 0.05) return 0;
    const centre = [(ax + bx) / 2 + (by - ay) / length, (ay + by) / 2 - (bx - ax) / length];
    return 1 - distanceTo(segments, centre);
  });
  expect(Math.max(...cutInto)).toBeLessThan(0.2);
});

test('a stress limit is met by a shape that can be printed', async () => {
  const segments = await outlineOf({ vonMises: 3.6 }, { overhang: { direction: '+y' } });
  let [all, leaning] = [0, 0];
  for (const [[ax, ay], [bx, by]] of segments) {
    const length = Math.hypot(bx - ax, by - ay);
    all += length;
    // A segment that runs along +x faces down.
    if (Math.max(ay, by) > 0.01 && (bx - ax) / length > Math.sin((48 * Math.PI) / 180))
      leaning += length;
  }
  expect(leaning / all).toBeLessThan(0.01);
});
