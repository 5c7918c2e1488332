import { expect, test } from 'vitest';
import * as conversion from '../../demo/model/conversion.ts';
import { spelledOut, withMaterial } from '../../demo/model/material.ts';
import { withPhysics } from '../../demo/model/physics.ts';
import { voxelize } from '../../src/index.ts';
import { box } from '../problem/fixtures.ts';
import { evaluate } from '../support/cells.ts';

const withUnits = (problem, units) => conversion.withUnits({ problem }, 2, units).problem;

const hanging = {
  physics: 'elasticity',
  units: { length: 'mm' },
  material: { name: 'steel', yieldStrength: 355 },
  domain: box([0, 0], [80, 20]),
  resolution: 8,
  supports: [{ region: box([0, 0], [0, 20]), fix: ['x', 'y'] }],
  loads: [{ acceleration: [0, -9810] }],
  volumeFraction: 0.5,
};

test('a named material keeps its own values in other units', () => {
  expect(withUnits(hanging, { length: 'in', force: 'lbf' }).material).toEqual({
    name: 'steel',
    yieldStrength: expect.closeTo(355 * 145.0377, 1),
  });
});

test('a material bears its weight alike without its name, and without units', async () => {
  const [named, ...others] = await Promise.all(
    [hanging, withMaterial(hanging, spelledOut(hanging)), withUnits(hanging, undefined)].map(
      async (problem) => (await evaluate(problem, { backend: 'cpu' })).cases[0],
    ),
  );
  for (const { maxDisplacement, safetyFactor } of others) {
    expect(maxDisplacement / named.maxDisplacement).toBeCloseTo(1, 5);
    expect(safetyFactor / named.safetyFactor).toBeCloseTo(1, 5);
  }
});

test('a 2D part keeps its thickness, and so its mass, in other units', async () => {
  const [before, after] = await Promise.all(
    [hanging, withUnits(hanging, { length: 'in' })].map((each) =>
      evaluate(each, { backend: 'cpu' }),
    ),
  );
  expect(after.mass / before.mass).toBeCloseTo(1, 9);
  expect((25.4 * after.objective) / before.objective).toBeCloseTo(1, 4);
});

test('every change of physics leaves a problem that can be edited', async () => {
  const all = ['elasticity', 'heat', 'mechanism', 'source-control'];
  for (const start of [{ ...hanging, symmetry: ['y'] }, withUnits(hanging, undefined)])
    for (const first of all)
      for (const second of all) {
        const project = withPhysics(withPhysics({ problem: start }, first, 2), second, 2);
        const { problem } = project;
        expect(withPhysics(project, 'elasticity', 2).problem).toEqual(start);
        expect((await voxelize(problem)).grid.cells).toEqual([8, 2]);
        if (![first, second].includes('source-control'))
          expect([problem.units, problem.symmetry]).toEqual([start.units, start.symmetry]);
      }
});

test.each([
  {
    loads: [
      { region: box([40, 0, 0], [40, 20, 20]), force: [1, 2, 3] },
      { acceleration: [0, 0, 9e5] },
    ],
  },
  {
    loads: [{ region: box([40, 0, 0], [40, 20, 20]), torque: [500, 0, 0], case: 'force' }],
    caseWeights: { force: 2 },
  },
  { loads: [{ region: box([0, 0, 20], [40, 20, 20]), pressure: 2 }] },
])('a part does the same work in any units, and comes back unchanged', async (loading) => {
  const problem = {
    ...hanging,
    units: { length: 'mm', force: 'N' },
    material: { youngsModulus: 210_000, poissonRatio: 0.3, density: 7850 },
    domain: box([0, 0, 0], [40, 20, 20]),
    resolution: 4,
    supports: [{ region: box([0, 0, 0], [0, 20, 20]), fix: ['x', 'y', 'z'] }],
    ...loading,
  };
  const imperial = conversion.withUnits({ problem }, 3, { length: 'in', force: 'lbf' });
  const [before, after] = await Promise.all(
    [problem, imperial.problem].map((each) => evaluate(each, { backend: 'cpu' })),
  );
  // One lbf·in is 112.985 N·mm.
  expect((112.985 * after.objective) / before.objective).toBeCloseTo(1, 4);
  expect(after.mass / before.mass).toBeCloseTo(1, 9);
  expect(conversion.withUnits(imperial, 3, problem.units).problem).toEqual(problem);
});
