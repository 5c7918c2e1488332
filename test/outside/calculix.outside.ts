import { expect, test } from 'vitest';
import { toInp } from '../../src/export/inp/inp.ts';
import { resultFiles } from '../../src/index.ts';
import { loadModel } from '../../src/problem/load.ts';
import { box, cylinder } from '../geometry/parts.ts';
import { readVti } from '../export/readers.ts';
import { bar, errorOf, onCpu } from '../modes/parts.ts';
import { optimize } from '../support/cells.ts';
import { cooledBlock, movedLink, slantedBlock, smallLink, stiffPin } from '../fixturing/parts.ts';
import { cantilever, heatSink, inverter } from '../support/problems.ts';
import { modesByCalculix, solveWithCalculix } from './tools.ts';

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
  ['a 2D link whose pin is moved', { ...movedLink(2), resolution: 40 }, 2],
  ['a 3D link whose pin is moved', movedLink(3), 2],
  // Hewn lumps convection at the nodes and CalculiX does not, which shows in so poor a conductor.
  ['a 2D block that air cools', { ...cooledBlock(2), resolution: 48, thickness: 2 }, 1, 0.02],
  ['a 3D block that air cools', { ...cooledBlock(3), resolution: 24 }, 1],
  ['a 2D lug with a stiff pin', { ...stiffPin(2), resolution: 40 }, 1],
  ['a 3D lug with a stiff pin', { ...stiffPin(3), resolution: 24 }, 1],
  ['a 2D mechanism', inverter([40, 24]), 1],
  ['a 3D mechanism', inverter([16, 8, 8]), 1],
  ['a 2D heat sink', heatSink([40, 40], { resolution: 32, filterRadius: 3 }), 1],
  ['a 3D heat sink', heatSink([18, 12, 12], { resolution: 12, filterRadius: 3 }), 1],
])(
  'CalculiX finds in %s what vtk.js reads in design.vti',
  async (_, problem, count, within = 0.01) => {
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
      expect(Math.max(...errors) / peak).toBeLessThan(within);
    });
  },
);

test.each([[[60, 8]], [[36, 6, 7]]])(
  'CalculiX finds the modes of a bar of %j mm that carries a mass, closely',
  async (size) => {
    const tip = box(size.map(() => 0).with(0, size[0]), size);
    const problem = bar(size, size.map(() => 0).with(0, -size.at(-1) * 500), {
      units: { length: 'mm' },
      material: 'aluminium',
      masses: [{ region: tip, mass: 0.004, at: size.with(0, size[0] + 9) }],
      volumeFraction: 1,
    });
    const { shape } = await onCpu(problem);
    const { model } = await loadModel(problem);
    const theirs = modesByCalculix(
      toInp(
        model,
        model.cells.map(() => 1),
        {},
      ),
    );
    expect(theirs.bucklingFactors).toHaveLength(size.length - 2);
    for (const factor of theirs.bucklingFactors)
      expect(errorOf(shape.cases[0].bucklingFactor, factor)).toBeLessThan(0.03);
    expect(theirs.frequencies).toHaveLength(3);
    theirs.frequencies.forEach((each, i) =>
      expect(errorOf(shape.frequencies[i], each)).toBeLessThan(0.03),
    );
  },
);
