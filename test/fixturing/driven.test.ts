// Parts that are driven by moved supports, or by temperatures.
import { afterAll, describe, expect, test } from 'vitest';
import { signedLogarithm } from '../../src/grid/compliance-scale.ts';
import { evaluate } from '../../src/index.ts';
import { loadModel } from '../../src/problem/load.ts';
import { beam2d, box, refusal } from '../problem/fixtures.ts';
import { openDevice } from '../support/backend.ts';
import { inverter } from '../support/problems.ts';
import { onCells, onShape } from './analyse.ts';
import { cooledBlock, fin, settledSupport } from './parts.ts';

const cpu = await openDevice('cpu');
afterAll(() => cpu.backend.dispose());

const expectWithin = (value, wanted, share) =>
  expect(Math.abs(value / wanted - 1)).toBeLessThan(share);

describe.each([false, true])('a fin, with named faces: %s,', (isNamed) => {
  test('as a slanted plate has the heat flow and resistance of its closed form', async () => {
    const part = fin(2, isNamed);
    const { objective, shape } = await evaluate(part.problem, { backend: 'cpu' });
    expectWithin(objective, part.compliance, 0.03);
    expectWithin(shape.objective, part.compliance, 0.01);
    expectWithin(shape.heatFlow, part.flow, 0.01);
    expectWithin(shape.thermalResistance, 60 / part.flow, 0.01);
    expectWithin(shape.maxTemperature, 85, 0.005);
  });

  test('as a round pin has its closed form', async () => {
    const part = fin(3, isNamed);
    expectWithin((await onCells(cpu, part)).objective, part.compliance, 0.03);
    expectWithin(
      (await onShape(cpu, { problem: { ...part.problem, resolution: 25 } })).objective,
      part.compliance,
      0.01,
    );
  });
});

test('a plate that only air cools is as hot as its power asks', async () => {
  const problem = {
    physics: 'heat',
    domain: box([0, 0], [20, 4]),
    thickness: 5,
    resolution: 20,
    material: { conductivity: 1000 },
    sources: [{ region: box([0, 0], [20, 0]), power: 7 }],
    convection: [{ coefficient: 0.01, ambient: 20 }],
  };
  const { shape, fields } = await evaluate(problem, { backend: 'cpu' });
  const resistance = 1 / (0.01 * 5 * (20 + 2 * 4));
  expectWithin(shape.thermalResistance, resistance, 0.003);
  expectWithin(shape.maxTemperature, 20 + 7 * resistance, 0.003);
  // On cells a corner counts as a chamfer.
  expectWithin(fields[0].values[0], 20 + 7 * resistance, 0.01);
});

test('a sealed cavity does not cool', async () => {
  const domain = box([0, 0, 0], [8, 8, 8]);
  const problem = {
    physics: 'heat',
    domain,
    keepVoid: box([2, 2, 2], [6, 6, 6]),
    resolution: 8,
    material: { conductivity: 1000 },
    sources: [{ region: domain, power: 1 }],
    convection: [{ coefficient: 0.01, ambient: 0 }],
  };
  const { shape } = await evaluate(problem, { backend: 'cpu' });
  expectWithin(shape.maxTemperature, 1 / (0.01 * 6 * 64), 0.005);
});

describe('a settled support', () => {
  const part = settledSupport(2);

  test('has the reaction of its closed form, which the other balances', async () => {
    const [{ cases }, shape] = [await onCells(cpu, part), await onShape(cpu, part)];
    for (const { reactions } of [cases[0], shape]) {
      expectWithin(reactions[1].force[1], part.reaction, 0.03);
      expectWithin(reactions[0].force[1], -reactions[1].force[1], 0.01);
    }
    expectWithin(cases[0].compliance, part.compliance, 0.03);
  });

  test('counts a stiffer part as better, with a load or without', async () => {
    for (const loads of [[], [{ region: box([40, 8]), force: [0, 0.1] }]]) {
      const objectives = [];
      for (const youngsModulus of [100, 1000, 10000]) {
        const problem = { ...part.problem, loads, material: { youngsModulus, poissonRatio: 0.3 } };
        objectives.push((await onCells(cpu, { problem })).objective);
      }
      expect(objectives).toEqual(objectives.toSorted((a, b) => b - a));
    }
  });
});

test('the signed logarithm of s·(x − 1/x) is log x', () => {
  for (const x of [1e-3, 0.5, 1, 40]) {
    expect(signedLogarithm(3 * (x - 1 / x), 3).value).toBeCloseTo(Math.log(x), 9);
  }
});

const [wall] = beam2d.supports;
const end = { region: box([8, 0], [8, 4]), fix: ['y'], displacement: [0, 1] };
const heated = cooledBlock(2);
const [own] = heated.convection;

test.each([
  [
    { ...beam2d, supports: [wall, { ...end, displacement: [1, 1] }] },
    'supports[1].displacement: has a part along a direction that fix leaves free',
  ],
  [
    { ...beam2d, supports: [wall, { ...end, region: box([0, 0], [8, 0]) }] },
    'supports[1]: and supports[0] both hold the point (0, 0)',
  ],
  [
    { ...beam2d, loads: [], supports: [{ ...wall, displacement: [1, 2] }] },
    'supports[0].displacement: moves the part without straining it',
  ],
  [
    { ...beam2d, supports: [wall, { ...end, fix: undefined, stiffness: [1, 1] }] },
    'supports[1].displacement: needs fix',
  ],
  [{ ...beam2d, supports: [{ ...wall, case: 'a' }] }, 'supports[0].case: needs a displacement'],
  [{ ...beam2d, loads: undefined }, 'loads: must not be empty'],
  [
    { ...inverter([8, 8]), supports: [{ ...wall, displacement: [1, 0] }] },
    'a mechanism is driven by its input',
  ],
  [
    { ...heated, sinks: [], convection: [] },
    'sinks: must not be empty; give a sink, or convection',
  ],
  [{ ...heated, sinks: [], sources: [], convection: [own] }, 'sources: is missing or empty'],
  [{ ...heated, convection: [own, own] }, 'convection[1].region: is missing, but convection[0]'],
  [
    { ...heated, sinks: [...heated.sinks, { region: box([16, 4], [16, 8]) }] },
    'sinks[0]: and sinks[1] both hold the point (16, 4)',
  ],
])('refuses a contradiction by name: %#', async (problem, message) => {
  expect(await refusal(() => loadModel(problem))).toContain(message);
});
