import { expect, test } from 'vitest';
import { Cell } from '../../src/grid/model.ts';
import { beam2d, box, indicesOf, modelOf, refusal } from './fixtures.ts';

const input = { region: box([4, 0]), force: [0, 5], stiffness: 2 };
const output = { region: box([8, 2], [8, 4]), direction: [-3, 4], stiffness: 100 };
const lever = { ...beam2d, physics: 'mechanism', input, output };
delete lever.loads;

const near = (nodes, values) => ({
  nodes,
  values: values.map((value) => expect.closeTo(value, 12)),
});
const listed = ({ nodes, values }) => ({ nodes: [...nodes], values: [...values] });

test('shares each port over its nodes and axes, and keeps its cells', async () => {
  const model = await modelOf(lever);
  expect(listed(model.input)).toEqual(near([4], [0, 5]));
  expect(listed(model.output)).toEqual(near([26, 35, 44], [-0.15, 0.2, -0.3, 0.4, -0.15, 0.2]));
  expect(listed(model.springs)).toEqual(near([4, 26, 35, 44], [0, 2, 9, 16, 18, 32, 9, 16]));
  expect(indicesOf(model.cells, Cell.kept)).toEqual([3, 4, 23, 31]);
});

test('springs on one node add up', async () => {
  const { springs } = await modelOf({ ...lever, output: { ...output, region: input.region } });
  expect(listed(springs)).toEqual(near([4], [36, 66]));
});

const clamp = (region) => ({ region, fix: ['x', 'y'] });
const cut = { keepVoid: box([5, 0], [6, 4]) };

test.each([
  [{ input: { ...input, force: [0, 0] } }, 'input.force: must not be zero'],
  [{ input: { ...input, stiffness: 0 } }, 'input.stiffness: must be above 0'],
  [{ output: { ...output, direction: [1, 0, 0] } }, 'output.direction: has 3 numbers'],
  [{ output: { ...output, region: box([0, 2]) } }, 'output: cannot move'],
  [{ supports: [...lever.supports, { region: input.region, fix: ['y'] }] }, 'input: cannot move'],
  [{ supports: [clamp(box([0, 0]))] }, 'supports: leave the part free to rotate'],
  [
    cut,
    'output: lies on the piece of the domain near (7, 2), which no material joins to a support',
  ],
  [
    { ...cut, supports: [...lever.supports, clamp(box([6, 0], [8, 0]))] },
    'no material joins to the input',
  ],
])('refuses %j', async (change, message) => {
  expect(await refusal(() => modelOf({ ...lever, ...change }))).toContain(message);
});
