import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { describeOnDevice, openDevice } from '../support/backend.ts';
import { heavyBeam, shaft, thickCylinder } from './closed-forms.ts';

describeOnDevice('a closed form', (device) => {
  test('of a thick cylinder under pressure is met', async () => {
    const { displacement, resultant } = await thickCylinder(device.backend, 2, 32);
    expect(Math.abs(displacement)).toBeLessThan(0.035);
    expect(resultant).toBeCloseTo(0, 12);
  });

  test('of a shaft in torsion is met', async () => {
    const { twist, innerStress } = await shaft(device.backend, 16);
    expect(Math.abs(twist)).toBeLessThan(0.05);
    expect(Math.abs(innerStress)).toBeLessThan(0.05);
  });

  test('of a beam under its own weight is met', async () => {
    expect(Math.abs((await heavyBeam(device.backend, 2, 4)).sag)).toBeLessThan(0.04);
  });
});

describe('as the cells shrink,', () => {
  let backend;
  beforeAll(async () => void ({ backend } = await openDevice('cpu')));
  afterAll(() => backend.dispose());

  test.each([2, 3])('a thick cylinder in %iD converges at first order', async (dimension) => {
    const coarse = await thickCylinder(backend, dimension, 32);
    const fine = await thickCylinder(backend, dimension, 128);
    expect(Math.log2(coarse.displacement / fine.displacement) / 2).toBeCloseTo(1, 1);
    expect(Math.abs(fine.displacement)).toBeLessThan(0.01);
    expect(fine.resultant).toBeCloseTo(0, 12);
  });

  test('a shaft comes within 1%', async () => {
    const { twist, innerStress } = await shaft(backend, 32);
    expect(Math.abs(twist)).toBeLessThan(0.01);
    expect(Math.abs(innerStress)).toBeLessThan(0.01);
  });

  test.each([2, 3])('a heavy beam in %iD converges at second order', async (dimension) => {
    const sags = [];
    for (const cells of [4, 8, 16]) sags.push((await heavyBeam(backend, dimension, cells)).sag);
    // Differences, as beam theory itself is off by a few parts in a thousand.
    expect(Math.log2((sags[1] - sags[0]) / (sags[2] - sags[1]))).toBeCloseTo(2, 0);
    expect(Math.abs(sags[2])).toBeLessThan(0.01);
  });
});
