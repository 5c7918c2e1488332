import { expect, test } from 'vitest';
import { evaluate, optimize } from '../../src/api.ts';
import { evaluateModel } from '../../src/jobs.ts';
import { beam2d, box, modelOf } from '../problem/fixtures.ts';
import { describeOnDevice } from '../support/backend.ts';
import { heatSink } from '../support/problems.ts';

const backend = 'cpu';

/** A steel bar of 80 × 20 × 10 mm, free to narrow, and pulled by 10 kN. */
function bar(units, millimetre, newton) {
  const size = [80, 20, 10].map((side) => side * millimetre);
  return {
    physics: 'elasticity',
    units,
    domain: box([0, 0, 0], size),
    resolution: 16,
    material: 'steel',
    supports: ['x', 'y', 'z'].map((axis, k) => ({
      region: box([0, 0, 0], size.with(k, 0)),
      fix: [axis],
    })),
    loads: [
      { region: box([size[0], 0, 0], size), force: [10_000 * newton, 0, 0] },
      { gravity: '-x', case: 'standing' },
    ],
    volumeFraction: 1,
  };
}

test.each([
  [{ length: 'mm' }, 1, 1, 'MPa'],
  [{ length: 'm', force: 'kN' }, 1e-3, 1e-3, 'kPa'],
  [{ length: 'cm' }, 0.1, 1, 'N/cm²'],
  [{ length: 'in', force: 'lbf' }, 1 / 25.4, 0.224809, 'psi'],
])('one bar has one mass, weight and safety factor in %j', async (units, mm, newton, stress) => {
  const found = await evaluate(bar(units, mm, newton), { backend });
  const [pulled, standing] = found.cases;
  expect(found.units).toEqual({ force: 'N', ...units, stress, mass: 'kg' });
  expect(found.mass).toBeCloseTo(0.1256, 10);
  expect(pulled.safetyFactor).toBeCloseTo(235 / 50, 1);
  const strain = 50 / 210_000;
  expect(pulled.maxDisplacement / mm / (strain * Math.hypot(80, 6, 3))).toBeCloseTo(1, 3);
  expect(standing.load.force[0] / newton).toBeCloseTo(-0.1256 * 9.80665, 5);
  expect(standing.reactions[0].force[0] / newton).toBeCloseTo(0.1256 * 9.80665, 2);
});

test('the peak stress passes over the cells by a point load', async () => {
  const loads = [{ region: box([8, 2]), force: [1, 0] }];
  const { cases, fields } = await evaluate({ ...beam2d, resolution: 32, loads }, { backend });
  const [x, y] = cases[0].maxVonMisesAt;
  expect(Math.hypot(x - 8, y - 2)).toBeGreaterThan(2.5 / 4);
  expect(cases[0].maxVonMises).toBe(fields[1].values[4 * x - 0.5 + 32 * (4 * y - 0.5)]);
  expect(cases[0].maxVonMises).toBeLessThan(Math.max(...fields[1].values) / 2);
});

test('a run records the findings of its own design, and they survive JSON', async () => {
  const material = { ...beam2d.material, density: 3 };
  const loads = [...beam2d.loads, { acceleration: [0, -0.001] }];
  const { record, design } = await optimize(
    { ...beam2d, resolution: 24, material, loads },
    { backend },
  );
  const mass = (3 * design.reduce((sum, cell) => sum + cell, 0)) / 9;
  const stored = JSON.parse(JSON.stringify(record));
  expect(stored).toMatchObject({
    mass: expect.closeTo(mass, 10),
    solidMass: expect.closeTo(96, 10),
  });
  expect(stored.cases[0].load.force[1]).toBeCloseTo(-1 - 0.001 * mass, 10);
  expect(stored.cases[0].compliance / record.objective).toBeCloseTo(1, 3);
});

test('nothing is claimed that the problem does not state', async () => {
  const plain = await evaluate(beam2d, { backend });
  for (const key of ['units', 'mass', 'solidMass']) expect(plain).not.toHaveProperty(key);
  expect(plain.cases[0]).not.toHaveProperty('safetyFactor');
  expect(await evaluate(heatSink([8, 4]), { backend })).not.toHaveProperty('cases');
});

describeOnDevice('case weights', (device) => {
  test('scale each compliance in the objective, and no displacement', async () => {
    const loads = [
      { ...beam2d.loads[0], case: 'down' },
      { ...beam2d.loads[0], force: [3, 0], case: 2 },
    ];
    const solve = async (caseWeights) =>
      evaluateModel(device.backend, await modelOf({ ...beam2d, loads, caseWeights }));
    const [even, weighted] = [await solve(undefined), await solve({ 2: 5 })];
    const [down, along] = even.cases.map(({ compliance }) => compliance);
    expect(weighted.cases.map(({ weight }) => weight)).toEqual([1, 5]);
    expect(weighted.objective / (down + 5 * along)).toBeCloseTo(1, 4);
    expect(weighted.cases[1].maxDisplacement / even.cases[1].maxDisplacement).toBeCloseTo(1, 3);
  });
});
