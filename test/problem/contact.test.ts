import { expect, test } from 'vitest';
import { Cell } from '../../src/grid/model.ts';
import { loadModel } from '../../src/problem/load.ts';
import { voxelize } from '../../src/problem/voxels.ts';
import { beam2d, beam3d, box, count, cuboid, modelOf, refusal, serving } from './fixtures.ts';

const supportedOn = (region) => ({ ...beam3d, supports: [{ region, fix: ['x', 'y', 'z'] }] });

test.each([
  ['touches', 0],
  ['stops short by less than half a cell', -0.4],
  ['is sunk by less than half a cell', 0.4],
  ['is sunk by a cell', 1],
])('the surface of a mesh that %s takes the faces there', async (_, depth) => {
  const bolt = serving(cuboid([-3, 1, 1], [depth, 3, 3]));
  const { fixed } = await modelOf(supportedOn({ surface: { mesh: 'bolt.stl' } }), bolt);
  expect(fixed).toEqual((await modelOf(supportedOn(box([0, 1, 1], [0, 3, 3])))).fixed);
});

test("the domain's own surface is its whole boundary, which keepSolid makes a skin", async () => {
  const { cells } = await modelOf({
    ...beam3d,
    keepSolid: { surface: beam3d.domain },
    volumeFraction: 1,
  });
  expect(count(cells, Cell.free)).toBe(6 * 2 * 2);
});

test('a force on a bolt that only touches is one on the faces that it touches', async () => {
  const forcesOn = async (region) =>
    (await modelOf({ ...beam2d, loads: [{ region, force: [0, 1] }] })).loadCases[0].forces;
  const onFace = await forcesOn(box([8, 1], [8, 3]));
  expect(await forcesOn(box([8, 1], [10, 3]))).toEqual(onFace);
  expect(await forcesOn({ surface: box([8, 1], [10, 3]) })).toEqual(onFace);
});

test('a member that only touches takes no share from one that holds cells', async () => {
  const region = [box([6, 1], [7, 2]), box([8, 1], [10, 3])];
  const { model, warnings } = await loadModel({ ...beam2d, loads: [{ region, force: [0, 1] }] });
  expect(model.loadCases[0].forces.nodes).toHaveLength(4);
  expect(warnings).toEqual([expect.stringContaining('loads[0].region[1]: selects nothing')]);
});

test('voxelize shows the cells of each kind of load, and of limits', async () => {
  const { regions } = await voxelize({
    ...beam2d,
    volumeFraction: undefined,
    loads: [{ gravity: '-y' }, { region: box([5, 2], [7, 5]), pressure: 1 }],
    limits: { displacement: [{ region: { surface: box([8, 0], [9, 1]) }, max: 1 }] },
  });
  expect(regions.slice(1).map(({ path, cells }) => [path, [...cells]])).toEqual([
    ['loads[1].region', [29, 30]],
    ['limits.displacement[0].region', [7]],
  ]);
});

test.each([
  [
    supportedOn({ surface: box([2, 1, 1], [4, 3, 3]) }),
    "selects nothing: no face of the domain's boundary",
  ],
  [supportedOn({ surface: box([20, 1, 1], [24, 3, 3]) }), 'selects nothing: it spans (20, 1, 1)'],
  [supportedOn({ surface: [] }), 'supports[0].region.surface: must not be empty'],
  [supportedOn({ surface: { surface: beam3d.domain } }), 'region.surface: cannot be a surface'],
  [{ ...beam3d, keepVoid: { surface: beam3d.domain } }, 'keepVoid: cannot be a surface'],
])('refuses a surface without faces, or as a solid: %#', async (problem, message) => {
  expect(await refusal(() => loadModel(problem))).toContain(message);
});
