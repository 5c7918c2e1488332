import { expect, test } from 'vitest';
import { summaryRows } from '../../src/cli/summary.ts';
import { bar } from '../export/report/subjects.ts';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { hewn } from './hewn.ts';

const plain = {
  objective: 12.5,
  volumeFraction: 0.25,
  status: 'stationary',
  instationarity: 5e-5,
  epsilon: 1e-4,
  seconds: 2,
};

test('a record without findings has its objective, volume and certificate', () => {
  const labels = summaryRows(plain).map(([label]) => label);
  expect(labels).toEqual(['objective', 'volume', 'status', 'instationarity']);
});

test('findings come before the certificate, with their units', () => {
  const rows = summaryRows({
    ...plain,
    units: { length: 'mm', force: 'N', stress: 'MPa', mass: 'kg' },
    mass: 0.5,
    solidMass: 2,
    cases: [
      { name: 'a', maxDisplacement: 0.123456, maxVonMises: 100, safetyFactor: 2.4 },
      { name: 'b\n\u001b[2J', maxDisplacement: 2, maxVonMises: 300 },
    ],
    limits: [
      { limit: 'limits.displacement[0]', case: 'a', value: 0.1, max: 0.2, met: true },
      { limit: 'limits.safetyFactor', case: 'a', value: 100, max: 80, met: false },
    ],
  });
  expect(rows.slice(2, -2)).toEqual([
    ['mass', '0.5 kg, 75.0% less than the solid 2 kg'],
    ['case "a"', 'displacement 0.1235 mm, von Mises 100 MPa, safety factor 2.4'],
    ['case "b\n\u001b[2J"', 'displacement 2 mm, von Mises 300 MPa'],
    ['limits.displacement[0]', 'met in case "a": 0.1 mm against at most 0.2 mm'],
    ['limits.safetyFactor', 'NOT MET in case "a": von Mises 100 MPa against at most 80 MPa'],
  ]);
});

test('evaluate prints the findings of a bar in tension', async () => {
  const folder = temporaryFolder({ 'bar.json': bar });
  const { stdout } = await hewn(folder, 'evaluate bar.json --backend cpu');
  expect(JSON.parse(stdout)).toMatchObject({
    units: { stress: 'MPa' },
    mass: expect.closeTo(0.0032, 8),
    cases: [{ maxDisplacement: expect.closeTo(0.02, 5), safetyFactor: expect.closeTo(2.5, 2) }],
  });
});
