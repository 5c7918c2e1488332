import { expect, test } from 'vitest';
import { summaryRows } from '../../src/cli/summary.ts';
import { bar } from '../export/report/subjects.ts';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { rectangle, shapeFile } from '../verify/parts.ts';
import { hewn } from './hewn.ts';

const plain = {
  objective: 12.5,
  volumeFraction: 0.25,
  status: 'stationary',
  instationarity: 5e-5,
  epsilon: 1e-4,
  seconds: 2,
};

const limits = [
  { limit: 'limits.displacement[0]', case: 'a', value: 0.1, max: 0.2, met: true },
  { limit: 'limits.safetyFactor', case: 'a', value: 100, max: 80, met: false },
];

test("a record without a shape has the cells' figures, says so, and has no verdict", () => {
  const rows = summaryRows({ ...plain, limits });
  expect(rows.map(([label]) => label)).toEqual([
    'objective',
    'volume',
    'verified',
    'status',
    'instationarity',
  ]);
  expect(rows[2][1]).toMatch(/^no: these figures are of the cells/);
});

test("the shape's figures come before the certificate, with their units", () => {
  const ofCells = { maxDisplacement: 7, maxVonMises: 7, safetyFactor: 7 };
  const rows = summaryRows({
    ...plain,
    units: { length: 'mm', force: 'N', stress: 'MPa', mass: 'kg' },
    mass: 7,
    solidMass: 7,
    cases: [ofCells, ofCells],
    shape: {
      objective: 14,
      volumeFraction: 0.2,
      mass: 0.5,
      cases: [
        {
          name: 'a',
          maxDisplacement: 0.123456,
          maxVonMises: 100,
          maxVonMisesAtSupports: 130,
          safetyFactor: 2.4,
        },
        { name: 'b\n\u001b[2J', maxDisplacement: 2, maxVonMises: 300, maxVonMisesAtSupports: 90 },
      ],
      error: { compliance: 0.012, stress: 0.04 },
    },
    limits,
  });
  expect(rows.slice(0, -2)).toEqual([
    ['objective', '14'],
    ['volume', '20.0%'],
    ['mass', '0.5 kg, 80.0% less than the solid 2.5 kg'],
    ['case "a"', 'displacement 0.1235 mm, von Mises 100 MPa (130 at supports), safety factor 2.4'],
    ['case "b\n\u001b[2J"', 'displacement 2 mm, von Mises 300 MPa (90 at supports)'],
    ['limits.displacement[0]', 'met in case "a": 0.1 mm against at most 0.2 mm'],
    ['limits.safetyFactor', 'NOT MET in case "a": von Mises 100 MPa against at most 80 MPa'],
    ['verified', 'on the shape, to about 1.2% in compliance, and 4.0% in stress'],
  ]);
});

test('a shape that does not carry its loads has no figures, also when it is read from JSON', () => {
  const shape = { objective: null, volumeFraction: 0.2, cases: [] };
  const rows = summaryRows({
    ...plain,
    cases: [{}],
    shape,
    limits: [{ ...limits[1], value: null }],
  });
  expect(rows.slice(0, -2)).toEqual([
    ['objective', 'none: the shape does not carry its loads'],
    ['volume', '20.0%'],
    ['limits.safetyFactor', 'NOT MET'],
  ]);
});

test.each(['resolution-limit', 'iteration-limit', 'interrupted'])(
  'the status %s is called uncertified only above a figure that is not below ε',
  (status) => {
    const said = (instationarity) =>
      Object.fromEntries(summaryRows({ ...plain, status, instationarity })).status;
    expect(said(9e-5)).toMatch(/below ε/);
    expect(said(9e-5)).not.toMatch(/not certified/);
    for (const figure of [1e-4, NaN, null]) expect(said(figure)).toMatch(/not certified/);
  },
);

test('a limit names its direction', () => {
  const shape = { objective: 1, volumeFraction: 0.2, cases: [], error: { compliance: 0.01 } };
  const rows = summaryRows({ ...plain, shape, limits: [{ ...limits[0], direction: [0.6, -0.8] }] });
  expect(rows).toContainEqual([limits[0].limit, 'met: along (0.6, -0.8), 0.1 against at most 0.2']);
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

test('evaluate --shape analyses a file as it is, and the problem needs no goal', async () => {
  const { bytes } = shapeFile(rectangle([0, 2.3], [40, 7.3]));
  const folder = temporaryFolder({
    'bar.json': { ...bar, volumeFraction: undefined },
    'half.obj': bytes,
  });
  const { stdout } = await hewn(folder, 'evaluate bar.json --backend cpu --shape half.obj');
  expect(JSON.parse(stdout).shape).toMatchObject({
    volumeFraction: expect.closeTo(0.5, 5),
    cases: [{ maxDisplacement: expect.closeTo(0.04, 3), maxVonMises: expect.closeTo(200, 0) }],
  });
});
