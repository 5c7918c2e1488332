import { expect, test } from 'vitest';
import { loadModel } from '../../src/problem/load.ts';
import { MATERIALS } from '../../src/problem/material-table.ts';
import { heatSink, inverter } from '../support/problems.ts';
import { beam2d, modelOf, refusal } from './fixtures.ts';

const units = { length: 'mm' };

test('a name in any case or spelling gives values, which others override', async () => {
  const material = { name: 'Aluminum', yieldStrength: 500, density: 2810 };
  expect(await modelOf({ ...beam2d, units, material })).toMatchObject({
    youngsModulus: 69_000,
    poissonRatio: 0.33,
    yieldStrength: 500,
    density: expect.closeTo(2.81e-6, 15),
  });
  expect((await modelOf(inverter([8, 8], { units, material: 'pla' }))).youngsModulus).toBe(3500);
  expect((await modelOf(heatSink([8, 4], { units, material: 'steel' }))).conductivity).toBe(0.05);
});

test.each(MATERIALS.map(({ name }) => name))('%s is plausible in inches', async (material) => {
  expect(
    (await loadModel({ ...beam2d, units: { length: 'in', force: 'lbf' }, material })).warnings,
  ).toEqual([]);
});

test.each([
  [{ youngsModulus: 210e9 }, 'material.youngsModulus: is 210000000000 MPa, but solids have'],
  [{ yieldStrength: 235e6 }, 'material.yieldStrength: is 235000000 MPa'],
  [{ density: 7.85e-9 }, 'material.density: is 7.85e-9 kg/m³'],
  [{ density: 7.85 }, 'material.density: is 7.85 kg/m³'],
])('warns of %j with units, and takes it as it is without', async (slip, warning) => {
  const material = { youngsModulus: 210_000, poissonRatio: 0.3, ...slip };
  const { warnings } = await loadModel({ ...beam2d, units, material });
  expect(warnings).toEqual([expect.stringContaining(warning)]);
  expect(await loadModel({ ...beam2d, material })).toMatchObject({ warnings: [], model: slip });
});

test.each([
  [{ material: 'steel' }, 'units: is missing, and a named material needs it'],
  [{ material: { name: 'steel' } }, 'units: is missing, and a named material needs it'],
  [{ units, material: 'steal' }, 'material: unknown material "steal"; did you mean "steel"?'],
  [{ units, material: { name: 'oak' } }, 'material.name: unknown material "oak"; expected steel,'],
  [{ material: { youngsModulus: 1 } }, 'material.poissonRatio: is missing'],
  [{ material: { youngModulus: 1, poissonRatio: 0 } }, 'material.youngModulus: unknown field; did'],
  [
    { material: { youngsModulus: '1', poissonRatio: 0 } },
    'material.youngsModulus: must be a number',
  ],
  [{ material: 5 }, 'material: must be the name of a material, or'],
  [{ material: undefined }, 'material: is missing'],
  [{ units: { length: 'ft' } }, 'units.length: must be "m", "cm", "mm" or "in", not "ft"'],
])('refuses %j', async (change, message) => {
  expect(await refusal(() => loadModel({ ...beam2d, ...change }))).toContain(message);
});

test('a modulus in GPa is told from that of a rubber', async () => {
  const warningsOf = async (youngsModulus, poissonRatio) => {
    const material = { youngsModulus, poissonRatio };
    return (await loadModel({ ...beam2d, units: { length: 'mm' }, material })).warnings;
  };
  expect(await warningsOf(68.9, 0.33)).toEqual([expect.stringMatching(/68.9 GPa, write 68900$/)]);
  expect([await warningsOf(26, 0.48), await warningsOf(2100, 0.38)]).toEqual([[], []]);
});
