import { expect, test } from 'vitest';
import { resultFiles } from '../../src/index.ts';
import { box, cylinder } from '../geometry/parts.ts';
import { readVti } from '../export/readers.ts';
import { optimize } from '../support/cells.ts';
import { slantedBlock, smallLink } from '../fixturing/parts.ts';
import { cantilever, heatSink, inverter } from '../support/problems.ts';
import { solveWithCalculix } from './tools.ts';

const AWKWARD = `side\n*STEP, ${'é'.repeat(200)}`;

/** In metres, so that numbers are long, and a 2D cell is far smaller than the unit thickness. */
function loadedBeam(size, resolution) {
  const zero = size.map(() => 0);
  const up = size.length - 1;
  const top = box(zero.with(0, size[0] / 2).with(up, size[up]), size);
  const beam = cantilever(size, { resolution, filterRadius: (2 * size[0]) / resolution });
  return {
    ...beam,
    name: AWKWARD,
    units: { length: 'm' },
    material: 'aluminium',
    loads: [
      { ...beam.loads[0], force: zero.with(up, -100), case: 'tip' },
      { region: top, pressure: 4000, case: 'snow' },
      { gravity: up === 1 ? '-y' : '-z', case: 'snow' },
      { region: top, force: zero.with(0, 300), case: AWKWARD },
      { acceleration: zero.with(0, 20), case: 'braking' },
    ],
  };
}

const keepVoid = cylinder([0.03, 0, 0.02], [0.03, 0.03, 0.02], 0.007);

test.each([
  ['a 2D beam', loadedBeam([0.12, 0.04], 60), 4],
  ['a 3D beam', { ...loadedBeam([0.08, 0.03, 0.04], 24), keepVoid }, 4],
  ['a 2D link on a pin and a spring', { ...smallLink(2), resolution: 40, thickness: 3 }, 1],
  ['a 3D link on a pin and a spring', smallLink(3), 1],
  ['a block on a slant', slantedBlock(2).problem, 1],
  ['a 2D mechanism', inverter([40, 24]), 1],
  ['a 3D mechanism', inverter([16, 8, 8]), 1],
  ['a 2D heat sink', heatSink([40, 40], { resolution: 32, filterRadius: 3 }), 1],
  ['a 3D heat sink', heatSink([18, 12, 12], { resolution: 12, filterRadius: 3 }), 1],
])('CalculiX finds in %s what vtk.js reads in design.vti, within 1%', async (_, problem, count) => {
  const files = await resultFiles(await optimize(problem, { backend: 'cpu' }), { problem });
  const steps = solveWithCalculix(files.get('design.inp'));
  const fields = readVti(files.get('design.vti'))
    .getPointData()
    .getArrays()
    .filter((array) => /^(displacement|temperature)/.test(array.getName()));
  expect([steps.length, fields.length]).toEqual([count, count]);
  steps.forEach((rows, step) => {
    expect(rows.length).toBeGreaterThan(200);
    const peak = Math.max(...rows.map(([, ...values]) => Math.hypot(...values)));
    const errors = rows.map(([node, ...values]) => {
      const ours = fields[step].getTuple(node - 1);
      return Math.hypot(...values.map((value, k) => value - ours[k]));
    });
    expect(Math.max(...errors) / peak).toBeLessThan(0.01);
  });
});
