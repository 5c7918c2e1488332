import { expect, test } from 'vitest';
import { check, voxelize } from '../../src/index.ts';
import { box, refusal } from './fixtures.ts';

const draft = {
  physics: 'elasticity',
  domain: box([0, 0], [4, 2]),
  resolution: 4,
  material: { youngsModulus: -1, poissonRatio: 0.3 },
  keepVoid: box([3, 0], [4, 1]),
  supports: [],
  loads: [
    { region: box([9, 9]), force: [0, 1] },
    { region: box([2, 0], [4, 2]), force: [0, 1] },
  ],
  volumeFraction: 0.5,
};

test('each region of an unfinished problem gets its cells, or its own fault', async () => {
  const { domain, regions } = await voxelize(draft);
  expect([...domain]).toEqual([1, 1, 1, 0, 1, 1, 1, 1]);
  expect(regions.map(({ path, cells, fault }) => [path, [...cells], fault?.where])).toEqual([
    ['keepVoid', [3], undefined],
    ['loads[0].region', [], 'loads[0].region'],
    ['loads[1].region', [2, 6, 7], undefined],
  ]);
});

test('a problem of the wrong form, or without a grid, is refused', async () => {
  expect(await refusal(() => voxelize({ ...draft, loads: 3 }))).toMatch(/^loads: must be an array/);
  expect(await refusal(() => voxelize({ ...draft, resolution: 0 }))).toMatch(/^resolution:/);
});

test('an error carries the path of its field', async () => {
  await expect(check(draft)).rejects.toMatchObject({ where: 'material.youngsModulus' });
});
