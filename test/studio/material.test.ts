import { expect, test } from 'vitest';
import { spelledOut, withMaterial, withUnits } from '../../demo/model/material.ts';
import { withPhysics } from '../../demo/model/project.ts';
import { voxelize } from '../../src/index.ts';
import { box } from '../problem/fixtures.ts';
import { evaluate } from '../support/cells.ts';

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

test('every change of physics leaves a problem that can be edited', async () => {
  const all = ['elasticity', 'heat', 'mechanism', 'source-control'];
  for (const start of [{ ...hanging, symmetry: ['y'] }, withUnits(hanging, undefined)])
    for (const first of all)
      for (const second of all) {
        const problem = withPhysics(withPhysics(start, first, 2), second, 2);
        expect((await voxelize(problem)).grid.cells).toEqual([8, 2]);
        if (![first, second].includes('source-control'))
          expect([problem.units, problem.symmetry]).toEqual([start.units, start.symmetry]);
      }
});
