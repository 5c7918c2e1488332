import { expect, test } from 'vitest';
import { Cell } from '../../src/grid/model.ts';
import { box, indicesOf, modelOf, refusal } from './fixtures.ts';

const sheet = {
  physics: 'source-control',
  domain: box([1, 2], [3, 3.5]),
  resolution: 4,
  target: { formula: 'x + 10 * y' },
};
const brick = { ...sheet, domain: box([1, 2, 0], [3, 3.5, 1]) };
const fromFile = { target: { field: 'target.npy' } };

function npy(shape, values) {
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape}), }`.padEnd(118);
  const data = Buffer.from(Float64Array.from(values).buffer);
  return async () => Buffer.concat([Buffer.from(`\x93NUMPY\x01\0\x76\0${header}`, 'latin1'), data]);
}

test('only nodes that domain cells surround are free', async () => {
  expect(indicesOf((await modelOf(sheet)).fixed, 0)).toEqual([6, 7, 8, 11, 12, 13]);
  expect(indicesOf((await modelOf(brick)).fixed, 0)).toEqual([26, 27, 28, 31, 32, 33]);
  const notched = await modelOf({ ...sheet, keepVoid: box([2.5, 3], [3, 3.5]) });
  expect(indicesOf(notched.fixed, 0)).toEqual([6, 7, 8, 11, 12]);
});

test('carries the optional fields, and joins no kept cells', async () => {
  const keepSolid = [box([1, 2], [1.5, 2.5]), box([1.5, 2.5], [2, 3])];
  const model = await modelOf({ ...sheet, keepSolid, weight: 'x', volumePrice: 0, epsilon: 1e-8 });
  expect(model).toMatchObject({ volumePrice: 0, epsilon: 1e-8 });
  expect(model.weight([1.25, 3])).toBe(1.25);
  expect(indicesOf(model.cells, Cell.kept)).toEqual([0, 5]);
});

test.each([
  [sheet, 128, undefined, 2],
  [brick, 16, undefined, 1],
  [sheet, 100, 20, 2],
  [sheet, 100, 15, 3],
  [sheet, 16, 64, 0],
])('starts on the nearest halving: %#', async (problem, resolution, startResolution, depth) => {
  expect((await modelOf({ ...problem, resolution, startResolution })).startDepth).toBe(depth);
});

test('a formula takes the nearest value beyond the grid', async () => {
  const { target } = await modelOf(sheet);
  expect([target([1.5, 3]), target([0, 9])]).toEqual([31.5, 36]);
});

test.each([
  [
    'cell centres',
    sheet,
    [
      [1.25, 1.75, 2.25, 2.75],
      [2.25, 2.75, 3.25],
    ],
  ],
  [
    'side to side',
    sheet,
    [
      [1, 2, 3],
      [2, 2.5, 3, 3.5],
    ],
  ],
  [
    'side to side in 3D',
    brick,
    [
      [1, 2, 3],
      [2, 3.5],
      [0, 0.25, 0.5, 0.75, 1],
    ],
  ],
])('a field reproduces a multilinear function: %s', async (_, problem, axes) => {
  const exact = ([x, y, z = 0]) => (1 + x) * (2 - y) * (3 + z);
  const [xs, ys, zs = [0]] = axes;
  const values = zs.flatMap((z) => ys.flatMap((y) => xs.map((x) => exact([x, y, z]))));
  const shape = axes.map(({ length }) => length).reverse();
  const { target } = await modelOf({ ...problem, ...fromFile }, npy(shape, values));
  const inner = [2.3, 2.9, 0.6].slice(0, axes.length);
  expect(target(inner)).toBeCloseTo(exact(inner), 12);
  expect(target([9, 9, 9])).toBe(values.at(-1));
});

test.each([
  [{ target: { formula: 'z' } }, 'target.formula: unknown name "z"'],
  [{ target: { formula: '1 / (x - 2)' } }, 'target.formula: is Infinity at (2, 2)'],
  [{ target: 'x' }, 'target: must be exactly one of'],
  [{ target: { formula: 'x', field: 'a.npy' } }, 'target: must be exactly one of'],
  [{ weight: 'sqrt(3 - y)' }, 'weight: is NaN at (1, 3.5)'],
  [{ weight: '3 - x' }, 'weight: is 0 at (3, 2), but must be above 0'],
  [{ weight: 'x^5' }, 'weight: is 243 at (3, 2) and 1 at (1, 2), but may vary'],
  [{ resolution: 1 }, 'resolution: leaves the domain no inner node'],
  [{ volumePrice: -1 }, 'volumePrice: must be at least 0'],
  [{ volumeFraction: 0.5 }, 'volumeFraction: unknown field'],
])('refuses %j', async (change, message) => {
  expect(await refusal(() => modelOf({ ...sheet, ...change }))).toContain(message);
});

test.each([
  ['has shape (2), but needs (ny, nx)', npy([2], [1, 2])],
  ['has shape (0, 2)', npy([0, 2], [])],
  ['holds NaN at [1, 0]', npy([2, 3], [0, 0, 0, NaN, 0, 0])],
  ['the file is not a .npy file', async () => Buffer.from('1,2,3')],
  ['cannot be read', undefined],
])('refuses a field: %s', async (cause, files) => {
  expect(await refusal(() => modelOf({ ...sheet, ...fromFile }, files))).toContain(
    `target.field (target.npy): ${cause}`,
  );
});
