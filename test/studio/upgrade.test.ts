import { expect, test } from 'vitest';
import { upgraded } from '../../demo/model/upgrade.ts';
import { box } from '../problem/fixtures.ts';
import { evaluate } from '../support/cells.ts';

const space = { domain: box([0, 0], [8, 4]), resolution: 8, volumeFraction: 0.5 };
const [left, right] = [0, 8].map((x) => box([x, 0], [x, 4]));
const beam = (youngsModulus, poissonRatio) => ({
  physics: 'elasticity',
  ...space,
  material: { youngsModulus, poissonRatio },
  supports: [{ region: left, fix: ['x', 'y'] }],
  loads: [{ region: right, force: [0, -10] }],
});
const plate = (conductivity) => ({
  physics: 'heat',
  ...space,
  material: { conductivity },
  sinks: [{ region: left }],
  sources: [{ region: right, power: 1 }],
});

// As the studio stored them before problems had units.
test.each([
  ['mm', 'Aluminium', beam(70000, 0.33), { name: 'aluminium', youngsModulus: 70000 }, 'MPa'],
  ['m', 'Steel', beam(210e9, 0.3), 'steel', 'Pa'],
  ['in', 'Nylon PA12', beam(246600, 0.4), { name: 'nylon', youngsModulus: 246600 }, 'psi'],
  ['mm', 'Titanium Ti-6Al-4V', plate(0.0067), 'titanium', 'MPa'],
  ['mm', 'Stainless steel', beam(193000, 0.29), 'stainless steel', 'MPa'],
  ['m', 'Stainless steel', plate(16), { name: 'stainless steel', conductivity: 16 }, 'Pa'],
  ['m', 'Copper', plate(390), 'copper', 'Pa'],
  ['mm', undefined, beam(5, 0.2), beam(5, 0.2).material, 'MPa'],
  ['none', 'Steel', beam(210000, 0.3), beam(210000, 0.3).material, undefined],
  ['constructor', 7, beam(1, 0.3), beam(1, 0.3).material, undefined],
])('a project in %s of %s keeps its meaning', async (units, material, problem, now, stress) => {
  const project = upgraded({ problem, files: new Map(), metadata: { units, material } });
  expect(project.problem.material).toEqual(now);
  const [before, after] = await Promise.all(
    [problem, project.problem].map((each) => evaluate(each, { backend: 'cpu' })),
  );
  expect(after.objective).toBe(before.objective);
  expect(after.units?.stress).toBe(stress);
  expect(upgraded({ ...project, metadata: { units: 'in' } }).problem.units).toEqual(
    project.problem.units ?? { length: 'in', force: 'lbf' },
  );
});
