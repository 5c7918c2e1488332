import { expect, test } from 'vitest';
import { coarserLevel, finestLevel, restrictVector } from '../../src/grid/levels.ts';
import { loadModel } from '../../src/problem/load.ts';
import { dot, sum } from '../support/numbers.ts';
import { cantilever } from '../support/problems.ts';

test('a pin between two coarse nodes stays one pin, and a clamp stays a clamp', async () => {
  const problem = cantilever([13, 5]);
  problem.supports[0].fix = ['x'];
  problem.supports.push({ region: { box: { min: [7, 0], max: [7, 0] } }, fix: ['y'] });
  const { fixed } = coarserLevel(finestLevel((await loadModel(problem)).model));
  const nodesWith = (bit) => [...fixed.keys()].filter((node) => fixed[node] & bit);
  expect(nodesWith(1)).toEqual([0, 8, 16, 24]);
  expect(nodesWith(2)).toEqual([3]);
});

test('a restricted load keeps its total and its moment', () => {
  const grid = { origin: [0, 0], cellSize: 1, cells: [11, 7] };
  const fine = { nodes: Uint32Array.of(3, 17, 95), values: Float64Array.of(1, -4, 2.5) };
  const coarse = restrictVector(grid, fine, 2);
  expect(sum(coarse.values)).toBe(-0.5);
  const xOf = ({ nodes }, width, spacing) => Array.from(nodes, (node) => (node % width) * spacing);
  expect(dot(xOf(coarse, 4, 4), coarse.values)).toBe(dot(xOf(fine, 12, 1), fine.values));
});
