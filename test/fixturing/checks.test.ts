import { CylinderGeometry } from 'three';
import { expect, test } from 'vitest';
import { coarserLevel, finestLevel } from '../../src/grid/levels.ts';
import { loadModel } from '../../src/problem/load.ts';
import {
  beam2d,
  beam3d,
  box,
  modelOf,
  refusal,
  serving,
  trianglesOf,
} from '../problem/fixtures.ts';
import { disc, slantedBlock } from './parts.ts';

const PIN = ['radial', 'axial'];
const flat = { ...beam2d, resolution: 32, keepVoid: disc(2, 2, 1, 2) };
const solid = { ...beam3d, resolution: 24, keepVoid: disc(2, 2, 1, 3) };
const ball = { sphere: { center: [2, 2, 2], radius: 1 } };
const on = (problem, support) => ({
  ...problem,
  supports: [{ region: problem.keepVoid, ...support }],
});
const slant = slantedBlock(2).problem;
const wall = box([0, 0], [0, 4]);

test.each([
  [on(flat, { fix: PIN }), 'supports: leave the part free to rotate about the point (2, 2)'],
  [on(flat, { fix: ['normal'] }), 'free to rotate about the point (2, 2)'],
  [on(solid, { fix: ['radial'] }), 'supports: leave the part free to slide along z'],
  [on(solid, { fix: PIN }), 'free to rotate about the axis along z through (2, 2, '],
  [{ ...slant, supports: slant.supports.slice(1) }, 'free to slide along (0.878, 0.479)'],
  [on(flat, { region: wall, stiffness: [1, 0] }), 'free to slide along y'],
  [on(flat, { region: wall, fix: ['normal'] }), 'free to slide along y'],
  [on(flat, { fix: ['axial'] }), 'supports[0].fix: holds nothing'],
  [on(flat, { region: wall, fix: PIN }), 'supports[0].region: holds no bore or shaft'],
  [on(flat, { region: box([-1, -1], [2, 2]), fix: ['normal'] }), 'is not one flat or round face'],
  [on({ ...solid, keepVoid: ball }, { fix: PIN }), 'a direction that a ball does not have'],
  [on({ ...flat, keepVoid: box([1, 1], [3, 3]) }, { fix: PIN }), 'holds no bore or shaft'],
  [
    on({ ...flat, keepVoid: [2, 5].map((x) => disc(x, 2, 1, 2)) }, { fix: PIN }),
    'give each bore its own support',
  ],
  [on(flat, {}), 'supports[0].fix: is missing'],
  [on(flat, { fix: ['x'], stiffness: [1, 1] }), 'supports[0]: has both fix and stiffness'],
  [on(flat, { fix: ['normal', 'axial'] }), 'supports[0].fix: has "normal" beside'],
  [on(flat, { stiffness: [1, -1] }), 'supports[0].stiffness: must not be below 0'],
  [on(flat, { stiffness: [1, 1, 1] }), 'supports[0].stiffness: has 3 numbers'],
])('refuses a set-up by name: %#', async (problem, message) => {
  expect(await refusal(() => loadModel(problem))).toContain(message);
});

test('finds the hinge that two bores in line make, on a mesh at a slant', async () => {
  const pin = new CylinderGeometry(0.8, 0.8, 9, 24).rotateZ(-0.2).translate(2, 2, 2);
  const problem = {
    ...solid,
    resolution: 32,
    keepVoid: { mesh: 'pin.stl' },
    supports: [0, 2.5].map((y) => ({ region: box([0.5, y, 0.5], [3.5, y + 1.5, 3.5]), fix: PIN })),
  };
  expect(await refusal(() => loadModel(problem, serving(trianglesOf(pin))))).toContain(
    'free to rotate about the axis along (0.199, 0.98, 0) through',
  );
});

test('a pin leaves its turn free on every coarse level', async () => {
  let level = finestLevel(
    await modelOf({
      ...flat,
      supports: [
        { region: flat.keepVoid, fix: PIN },
        { region: box([8, 0]), fix: ['y'] },
      ],
    }),
  );
  for (; level.depth < 4; level = coarserLevel(level)) {
    const centre = 2 / level.grid.cellSize;
    expect(level.groundSprings.length).toBeGreaterThan(20);
    for (const {
      position: [x, y],
      vector,
    } of level.groundSprings) {
      expect((x - centre) * vector[1] - (y - centre) * vector[0]).toBeCloseTo(0, 6);
    }
  }
});
