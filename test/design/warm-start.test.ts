import { expect, test } from 'vitest';
import { PARTS } from '../../demo/dashboard/parts.ts';
import { optimize } from '../support/cells.ts';
import { sum } from '../support/numbers.ts';
import { cantilever, heatSink, inverter, sourceControl } from '../support/problems.ts';
import { rectangle, shapeFile } from '../verify/parts.ts';

const backend = 'cpu';
const placed = ({ record, design }) => ({ grid: record.grid, design });
const part = (name, volume, angle) => ({
  ...PARTS[name].problem({ volume, angle, load: 1 }),
  resolution: 64,
});

test.each([
  ['a turned load', part('cantilever', 30, 90), part('cantilever', 30, 0)],
  ['less volume', part('bridge', 50, 0), part('bridge', 20, 30)],
  ['another grid', { ...part('cantilever', 20, 0), resolution: 40 }, part('cantilever', 45, 60)],
  ['a mechanism', inverter([48, 24], { volumeFraction: 0.2 }), inverter([48, 24])],
  ['heat', heatSink([44, 40], { volumeFraction: 0.1 }), heatSink([44, 40])],
])('a warm start is within three percent of a cold one: %s', async (_, before, after) => {
  const initial = placed(await optimize(before, { backend }));
  const [cold, warm] = [
    await optimize(after, { backend }),
    await optimize(after, { backend, initial }),
  ];
  const { objective } = cold.record;
  expect(warm.record.objective).toBeLessThan(objective + 0.03 * Math.abs(objective));
  expect(Object.keys(warm.record.relaxedSteps)).toEqual(['warm start', 'relaxed start']);
});

test('a run that is stopped during the rivals of its warm start ends with the design of that start', async () => {
  const [problem, controller] = [cantilever([80, 40]), new AbortController()];
  const earlier = await optimize(problem, { backend });
  const { record, design } = await optimize(problem, {
    backend,
    initial: placed(earlier),
    signal: controller.signal,
    onProgress: ({ phase }) => phase === 'relaxed start' && controller.abort(),
  });
  expect([record.status, sum(design)]).toEqual(['interrupted', 0.4 * 80 * 40]);
  expect(record.objective).toBeLessThan(1.1 * earlier.record.objective);
});

test('a shape file starts a run as its cells do', async () => {
  const problem = cantilever([40, 20]);
  const grid = { origin: [0, 0], cellSize: 10, cells: [4, 2] };
  const histories = [];
  for (const initial of [
    shapeFile(rectangle([0, 0], [40, 10])),
    { grid, design: Uint8Array.of(1, 1, 1, 1, 0, 0, 0, 0) },
    { grid, design: Uint8Array.of(0, 0, 0, 0, 1, 1, 1, 1) },
  ])
    histories.push((await optimize(problem, { backend, initial })).record.history);
  expect(histories[0]).toEqual(histories[1]);
  expect(histories[0]).not.toEqual(histories[2]);
});

const cube = {
  grid: { origin: [0, 0, 0], cellSize: 1, cells: [1, 1, 1] },
  design: Uint8Array.of(1),
};

test.each([
  [cantilever([20, 10]), cube, /^initial.grid: it is 3D/],
  [cantilever([20, 10]), shapeFile(rectangle([50, 0], [70, 10])), /^initial: /],
  [cantilever([20, 10]), { name: 'empty.stl', bytes: new Uint8Array() }, /initial|empty\.stl/],
  [sourceControl(2, 16), shapeFile(rectangle([0, 0], [1, 1])), /^initial: source control/],
])('a warm start that does not fit is refused (%#)', async (problem, initial, message) => {
  await expect(optimize(problem, { backend, initial })).rejects.toMatchObject({
    code: 'input',
    message: expect.stringMatching(message),
  });
});
