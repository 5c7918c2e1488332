import { expect, test } from 'vitest';
import { describeResult } from '../../src/element/status.ts';

const units = { mass: 'kg', force: 'N', length: 'mm' };
const shape = {
  objective: 12.3456,
  volumeFraction: 0.3,
  mass: 0.12345,
  cases: [{ bucklingFactor: 3 }],
};
const record = { objective: 10, volumeFraction: 0.31, mass: 0.13, units, shape };
const said = (more) => describeResult({ ...record, ...more }, { physics: 'elasticity' });

test('the status line gives the shape’s figures with units, and owns up to a limit that is not met', () => {
  expect(said({})).toBe('Compliance 12.35 N·mm · volume 30% · 0.123 kg · done');
  expect(said({ shape: undefined })).toMatch(/^Compliance 10 .+ not verified/);
  expect(said({ shape: { ...shape, cases: [{ bucklingFactor: 0.9 }] } })).toMatch(/^It buckles/);
  expect(said({ limits: [{ met: true }] })).toMatch(/limits met/);
  expect(said({ limits: [{ met: true }, { met: false }] })).toMatch(/not met/);
});

test('it gives what was maximized in place of the compliance', () => {
  const vibrating = { ...record, shape: { ...shape, frequencies: [72.61, 90] } };
  const first = (maximize) =>
    describeResult(vibrating, { physics: 'elasticity', maximize }).split(' · ')[0];
  expect(['frequency', 'buckling'].map(first)).toEqual([
    'Lowest frequency 72.6 Hz',
    'Buckling factor 3',
  ]);
});
