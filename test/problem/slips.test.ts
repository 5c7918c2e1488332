import { expect, test } from 'vitest';
import { loadModel } from '../../src/problem/load.ts';
import { cantilever, heatSink, inverter } from '../support/problems.ts';
import { box, cuboid, refusal, serving } from './fixtures.ts';

const size = [40, 10, 20];
const scaled = ({ box: { min, max } }, factor) =>
  box(...[min, max].map((point) => point.map((c) => c * factor)));
const end = box([36, 0, 0], [40, 10, 8]);
const beam = cantilever(size, { resolution: 20, filterRadius: 4 });
const loading = (load) => (region) => ({ ...beam, loads: [{ region, ...load }] });
const mechanism = inverter(size, { resolution: 20, filterRadius: 4 });
const sink = heatSink(size, { resolution: 20, filterRadius: 4 });

/** All that the user is told. */
const saidOf = (problem, files?) =>
  loadModel(problem, files).then(
    ({ warnings }) => warnings.join('\n'),
    ({ message }) => message,
  );

const USES = {
  force: loading({ force: [0, 0, 1] }),
  pressure: loading({ pressure: 1 }),
  torque: loading({ torque: [1, 0, 0] }),
  keepSolid: (keepSolid) => ({ ...beam, keepSolid }),
  support: (region) => ({ ...beam, supports: [...beam.supports, { region, fix: ['y'] }] }),
  sink: (region) => ({ ...sink, sinks: [{ region }] }),
  source: (region) => ({ ...sink, sources: [{ region, power: 1 }] }),
  port: (region) => ({ ...mechanism, output: { ...mechanism.output, region } }),
};

test.each(Object.entries(USES))('a %s in other units is told so', async (_, use) => {
  expect(await saidOf(use(end))).toBe('');
  for (const [factor, remedy] of [
    [25.4, 'divided by 25.4'],
    [1000, 'divided by 1000'],
    [1 / 25.4, 'multiplied by 25.4'],
    [1 / 1000, 'multiplied by 1000'],
  ]) {
    const region = scaled(end, factor);
    expect(await saidOf(use(region))).toContain(remedy);
    const mesh = serving(cuboid(region.box.min, region.box.max));
    expect(await saidOf(use({ mesh: 'end.stl' }), mesh)).toContain(remedy);
  }
});

test('so is a region that lands on the domain all the same', async () => {
  const tip = box([40, 5, 10]);
  expect(await saidOf(USES.force(scaled(tip, 1 / 25.4)))).toMatch(
    /^loads\[0\].region: spans .* better if multiplied by 25.4/,
  );
  expect(await refusal(() => loadModel(USES.force(scaled(tip, 1e-3))))).toMatch(
    /supports hold .* The cause may be that loads\[0\].region .* multiplied by 1000/,
  );
  expect(await saidOf(USES.keepSolid(box([0, 0, 0], [4000, 10_000, 20_000])))).toMatch(
    /^volumeFraction: .* The cause may be that keepSolid .* divided by 1000/,
  );
});

test.each([
  [box([36, 16, 0], [40, 20, 4]), 'selects nothing.* with y and z swapped'],
  [box([40, 0, 0], [40, 20, 10]), 'better with y and z swapped'],
  [box([0, 36, 0], [10, 40, 4]), 'with x and y swapped'],
  [box([36, 16, -8], [40, 20, -4]), 'has it y up'],
])('swapped axes are told: %#', async (region, remedy) => {
  expect(await saidOf(USES.force(region))).toMatch(new RegExp(remedy));
});

test('a region that is only generous or small is not suspected', async () => {
  for (const region of [box([40, -5, -5], [40, 99, 99]), box([2, 0, 0], [4, 2, 2])]) {
    expect(await saidOf(USES.force(region))).toBe('');
  }
});
