import { expect, test } from 'vitest';
import { evaluate, searchOnCells } from '../support/cells.ts';
import { distance, largest, lattice } from '../support/numbers.ts';
import { cantilever, heatSink } from '../support/problems.ts';
import { randomProblem } from './random-problem.ts';
import { restate } from './restate.ts';

const backend = 'cpu';
const at = (min, max = min) => ({ box: { min, max } });
const ORDERS = [
  [1, 2, 0],
  [0, 2, 1],
  [2, 1, 0],
];

/** Values on cells, with axis `order[k]` as axis k. */
function turned(values, cells, order) {
  return lattice(order.map((axis) => cells[axis])).map((cell) => {
    const source = cells.map((_, axis) => cell[order.indexOf(axis)]);
    return values[source.reduceRight((index, at, axis) => index * cells[axis] + at, 0)];
  });
}

/** Restates a problem in every way at once. */
async function expectSameDesign(problem, variant) {
  const { design, record } = await searchOnCells(problem);
  const { cells } = record.grid;
  const order = cells.length === 2 ? [1, 0] : ORDERS[variant % 3];
  const scale = variant % 2 ? 1e-3 : 25.4;
  const other = await searchOnCells(restate(problem, { order, scale, shift: 98765.4321 }));
  expect([...other.design]).toEqual(turned(design, cells, order));
  expect(other.record.objective / scale / record.objective).toBeCloseTo(1, 4);
}

// 13 has a torque, and 31 kept cells that need a bridge.
test.each([5, 8, 9, 11, 12, 13, 15, 25, 28, 31, 32])(
  'units, place and axes change no cell of random problem %i',
  (seed) => expectSameDesign(randomProblem(seed), seed),
);

test.each([
  ['a square', heatSink([16, 16])],
  ['a cube', cantilever([6, 6, 6])],
  ['a casting', cantilever([10, 5, 5], { drawDirection: '+z', symmetry: ['y'] })],
  [
    'a print',
    cantilever([20, 12], { overhang: { direction: '+y' }, keepVoid: at([8, 9], [11, 12]) }),
  ],
])('nor of %s', (_, problem) => expectSameDesign(problem, 1));

test("snapshots, warm starts, fields and findings are in the problem's own axes", async () => {
  const upright = cantilever([10, 4, 6]);
  const order = [1, 2, 0];
  const runOf = async (problem, initial?) => {
    const snapshots = [];
    const onProgress = async ({ snapshot }) => snapshots.push(await snapshot());
    return { ...(await searchOnCells(problem, { initial, onProgress })), snapshots };
  };
  const problem = restate(upright, { order });
  const [a, b] = [await runOf(upright), await runOf(problem)];
  expect(b.record.grid.cells).toEqual([4, 6, 10]);
  for (const key of ['design', 'density', 'gradient', 'flipped']) {
    const [from, to] = [a, b].map(({ snapshots }) => snapshots.at(-1));
    expect([...to[key]]).toEqual(turned(from[key], from.grid.cells, order));
  }

  const { fields } = await evaluate(problem, { backend, design: b.design });
  expect(distance(fields[1].values, b.fields[1].values)).toBeLessThan(
    0.01 * largest(fields[1].values),
  );
  expect(b.record.cases[0].compliance / b.record.objective).toBeCloseTo(1, 3);
  expect(b.record.cases[0].reactions[0].force[1]).toBeCloseTo(1, 2);

  const warm = ({ record, design }) => ({ grid: record.grid, design });
  const [c, d] = [await runOf(upright, warm(a)), await runOf(problem, warm(b))];
  expect([...d.design]).toEqual(turned(c.design, [10, 4, 6], order));
});
