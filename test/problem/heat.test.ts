import { describe, expect, test } from 'vitest';
import { Cell } from '../../src/grid/model.ts';
import { loadModel } from '../../src/problem/load.ts';
import { beam3d, box, count, cuboid, indicesOf, modelOf, refusal, serving } from './fixtures.ts';

const plate = {
  physics: 'heat',
  domain: box([0, 0], [8, 4]),
  resolution: 8,
  material: { conductivity: 200 },
  sinks: [{ region: box([0, 1], [0, 3]) }],
  sources: [{ region: box([0, 0], [8, 4]), power: 128 }],
  volumeFraction: 0.5,
};
const sinking = (region) => ({ sinks: [{ region }] });
const heating = (region, power = 1) => ({ sources: [{ region, power }] });

test('spreads the power by volume, fixes the sink and keeps no cell', async () => {
  const model = await modelOf(plate);
  expect(model).toMatchObject({ conductivity: 200, voidConductivity: 0.2, solidLimit: 16 });
  expect(indicesOf(model.fixed, 1)).toEqual([9, 18, 27]);
  expect([...model.sources.values.subarray(0, 11)]).toEqual([1, 2, 2, 2, 2, 2, 2, 2, 1, 2, 4]);
  expect(count(model.cells, Cell.kept)).toBe(0);
});

test('a sink with volume stays solid, and one node is sink enough', async () => {
  const solid = await modelOf({ ...plate, ...sinking(box([0, 0], [2, 1])) });
  expect(indicesOf(solid.cells, Cell.kept)).toEqual([0, 1]);
  expect(count((await modelOf({ ...plate, ...sinking(box([0, 0])) })).fixed, 1)).toBe(1);
});

test('with a price, the limit is the whole domain', async () => {
  const priced = { ...plate, volumeFraction: undefined, volumePrice: 3, epsilon: 1e-4 };
  expect(await modelOf(priced)).toMatchObject({ solidLimit: 32, volumePrice: 3, epsilon: 1e-4 });
});

describe('a solid that touches from outside acts as the face that it touches', () => {
  test.each([
    ['a low side', {}, box([-2, 1], [0, 3]), box([0, 1], [0, 3])],
    ['a foil on a high side', {}, box([2, 4], [5, 4.05]), box([2, 4], [5, 4])],
    [
      'between planes',
      { domain: box([0, 0], [8, 3.7]) },
      box([2, 3.7], [5, 5]),
      box([2, 4], [5, 4]),
    ],
    [
      'a side that cells overhang',
      { domain: box([0, 0], [8, 3.3]) },
      box([2, 3.3], [5, 5]),
      box([2, 3], [5, 3]),
    ],
    [
      'a notch',
      { keepVoid: box([6, 2], [8, 4]) },
      box([6, 2], [8, 4]),
      [box([6, 2], [8, 2]), box([6, 2], [6, 4])],
    ],
  ])('%s', async (_, change, solid, face) => {
    const modelWith = (region) => modelOf({ ...plate, ...change, ...sinking(region) });
    expect(await modelWith(solid)).toEqual(await modelWith(face));
  });

  test('a mesh as a support', async () => {
    const supports = [{ region: { mesh: 'wall.stl' }, fix: ['x', 'y', 'z'] }];
    const wall = serving(cuboid([-2, -1, -1], [0, 5, 5]));
    expect(await modelOf({ ...beam3d, supports }, wall)).toEqual(await modelOf(beam3d));
  });
});

test.each([
  [{ sinks: [] }, 'sinks: must not be empty'],
  [{ sources: undefined }, 'sources: is missing'],
  [{ volumePrice: 1 }, 'volumeFraction: cannot be given with volumePrice'],
  [{ volumeFraction: undefined }, 'volumeFraction: is missing; give it, or volumePrice'],
  [{ volumeFraction: undefined, volumePrice: 0 }, 'volumePrice: must be above 0'],
  [{ epsilon: 0 }, 'epsilon: must be above 0'],
  [
    { material: { conductivity: 1, voidConductivity: 1 } },
    'material.voidConductivity: must be below conductivity',
  ],
  [sinking(box([-2, 1], [-0.6, 3])), 'sinks[0].region: selects nothing'],
  [sinking(box([0, 0], [6, 4])), 'volumeFraction: is 0.5, but keepSolid and sinks keep 24'],
  [heating(box([-2, 1], [-0.6, 3])), 'sources[0].region: selects nothing'],
  [heating(box([4, 2]), 0), 'sources[0]: the power is zero, so the problem has no source'],
  [heating(box([0, 2])), 'sources[0]: the power acts only where the sinks hold the part'],
  [
    { keepVoid: box([4, 0], [5, 4]) },
    'sources[0]: heats the piece of the domain near (5, 0), which no material joins to a sink',
  ],
])('refuses %j', async (change, message) => {
  expect(await refusal(() => loadModel({ ...plate, ...change }))).toContain(message);
});
