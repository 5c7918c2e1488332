import { expect, test } from 'vitest';
import { Cell } from '../../src/grid/model.ts';
import { loadModel } from '../../src/problem/load.ts';
import { beam2d, beam3d, box, count, indicesOf, modelOf, refusal } from './fixtures.ts';

const loads = ['lift', 'drop'].map((name) => ({ ...beam2d.loads[0], case: name }));
const limited = (limits, change = {}) => ({
  ...beam2d,
  volumeFraction: undefined,
  loads,
  limits,
  ...change,
});
const region = box([4, 4], [6, 4]);

test('limits free the whole domain, and keep the cells that they measure', async () => {
  const displacement = [
    { region, max: 2 },
    { region, max: 1, case: 'drop' },
  ];
  const material = { ...beam2d.material, yieldStrength: 300 };
  const { limits, solidLimit, cells } = await modelOf(
    limited({ displacement, safetyFactor: 2 }, { material }),
  );
  expect(solidLimit).toBe(32);
  expect(indicesOf(cells, Cell.kept)).toEqual([15, 23, 28, 29]);
  expect(limits.stress).toEqual({ path: 'limits.safetyFactor', max: 150 });
  expect(limits.displacement.map(({ cases }) => cases)).toEqual([[0, 1], [1]]);
  expect([...limits.displacement[0].shares.values]).toEqual([0.25, 0.5, 0.25]);
});

test('beside a volume, limits leave it its bound', async () => {
  const { limits, solidLimit } = await modelOf(limited({ vonMises: 1 }, { volumeFraction: 0.5 }));
  expect([limits.stress.max, solidLimit]).toEqual([1, 16]);
});

test('a direction is taken at unit length', async () => {
  const { limits } = await modelOf(
    limited({ displacement: [{ region, max: 1, direction: [0, -4] }] }),
  );
  expect(limits.displacement[0].direction).toEqual([0, -1]);
});

test('cells are singular near points, and in 3D edges, but not near faces', async () => {
  // A half disc of 2 cells' radius holds 6 centres.
  expect(count((await modelOf({ ...beam2d, filterRadius: 1.2 })).singular, 1)).toBe(6);
  const loadedOn = (region) =>
    modelOf({ ...beam3d, filterRadius: 2, loads: [{ region, force: [0, 0, 1] }] });
  expect(count((await loadedOn(box([8, 0, 2], [8, 4, 2]))).singular, 1)).toBe(6 * 4);
  expect((await loadedOn(box([8, 0, 0], [8, 4, 4]))).singular).toBeUndefined();
});

test.each([
  [limited({ vonMises: 1 }, { volumePrice: 1 }), 'volumePrice: cannot be given with limits'],
  [limited({}), 'limits: is empty'],
  [limited({ displacement: [] }), 'limits: is empty'],
  [limited({ vonmises: 1 }), 'limits.vonmises: unknown field; did you mean "vonMises"?'],
  [limited({ vonMises: 1, safetyFactor: 2 }), 'limits.safetyFactor: cannot be given with vonMises'],
  [limited({ safetyFactor: 2 }), 'limits.safetyFactor: needs material.yieldStrength'],
  [
    limited({ displacement: [{ region, max: 1, case: 'lfit' }] }),
    'limits.displacement[0].case: no load has the case "lfit"; did you mean "lift"?',
  ],
  [
    limited({ displacement: [{ region: box([0, 2]), max: 1 }] }),
    'limits.displacement[0].region: cannot move',
  ],
  [
    limited({ displacement: [{ region, max: 1, direction: [0, 0] }] }),
    'limits.displacement[0].direction: ',
  ],
  [
    limited({ displacement: [{ region, max: 1, direction: [0, 0, 1] }] }),
    'limits.displacement[0].direction: ',
  ],
])('refuses limits that cannot be meant: %#', async (problem, message) => {
  expect(await refusal(() => loadModel(problem))).toContain(message);
});
