import { deepStrictEqual } from 'node:assert';
import { expect, test } from 'vitest';
import { toVti } from '../../src/export/vti.ts';
import type { Field } from '../../src/grid/grid.ts';
import { designOf, unitGrid } from './designs.ts';
import { readVti } from './readers.ts';

function fieldOf(name: string, location: Field['location'], components: number, count: number) {
  const values = new Float32Array(components * count).map((_, index) => Math.sin(index));
  return { name, location, components, values };
}

const expectSame = (array, values) => deepStrictEqual(array.getData(), values);

test('vtk.js reads a 3D grid, with arrays that fill their last block and that do not', async () => {
  const grid = { origin: [-1.5, 2, 1e-3], cellSize: 0.1, cells: [64, 64, 64] };
  const design = designOf(grid, ({ x, y, z }) => x + 2 * y < 5 * z);
  const stress = fieldOf('stress', 'cell', 1, design.length);
  const displacement = fieldOf('displacement', 'node', 3, 65 ** 3);
  const image = readVti(await toVti(grid, design, [stress, displacement]));
  expect(image.getDimensions()).toEqual([65, 65, 65]);
  expect(image.getOrigin()).toEqual(grid.origin);
  expect(image.getSpacing()).toEqual([0.1, 0.1, 0.1]);
  expectSame(image.getCellData().getScalars(), design);
  expectSame(image.getCellData().getArrayByName('stress'), stress.values);
  expectSame(image.getPointData().getArrayByName('displacement'), displacement.values);
});

test('a 2D vector gets a third component, and keeps an awkward name', async () => {
  const name = 'u "<wind & snow>" é';
  const field = fieldOf(name, 'node', 2, 6);
  const image = readVti(await toVti(unitGrid(2, 1), Uint8Array.of(1, 0), [field]));
  expect(image.getDimensions()).toEqual([3, 2, 1]);
  const array = image.getPointData().getArrayByName(name);
  expect([...array.getTuple(5)]).toEqual([field.values[10], field.values[11], 0]);
});

test('a design takes far less than a byte for each cell', async () => {
  const grid = unitGrid(64, 64, 64);
  const design = designOf(grid, (centre) => centre.length() < 50);
  expect((await toVti(grid, design, [])).length).toBeLessThan(design.length / 20);
});

test('refuses a field of the wrong length', async () => {
  const field = fieldOf('stress', 'node', 1, 2);
  await expect(toVti(unitGrid(2, 1), Uint8Array.of(1, 0), [field])).rejects.toThrow(
    /stress has 2 values/,
  );
});
