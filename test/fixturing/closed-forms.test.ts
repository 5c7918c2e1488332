import { afterAll, describe, expect, test } from 'vitest';
import { openDevice } from '../support/backend.ts';
import { onCells, onShape } from './analyse.ts';
import { clamped, PARTS, pinnedBeam } from './parts.ts';

const [cpu, wgsl] = [await openDevice('cpu'), await openDevice('webgpu')];
afterAll(() => [cpu, wgsl].forEach(({ backend }) => backend.dispose()));

const errorOf = ({ objective }, { compliance }) => Math.abs(objective / compliance - 1);

describe.each([2, 3])('in %iD', (dimension) => {
  describe.each(Object.keys(PARTS))('%s', (name) => {
    const part = PARTS[name](dimension);
    const held = { ...part, problem: clamped(part.problem, dimension) };

    test.each([
      ['cells', onCells],
      ['shape', onShape],
    ])(
      'has its closed form on the %s, in at most twice the iterations of a clamp',
      async (_, analyse) => {
        const found = await analyse(cpu, part);
        expect(errorOf(found, part)).toBeLessThan(0.03);
        if (/offset|carried/.test(name)) return;
        const { solverIterations } = await analyse(cpu, held);
        expect(found.solverIterations).toBeLessThanOrEqual(2 * solverIterations);
      },
    );
  });
});

test.each([
  ['cells', onCells, ({ cases }) => cases[0].reactions],
  ['shape', onShape, ({ reactions }) => reactions],
])('the shaders give each pin half the load and no moment, on the %s', async (_, analyse, of) => {
  const part = pinnedBeam(2);
  const found = await analyse(wgsl, part);
  expect(errorOf(found, part)).toBeLessThan(0.03);
  of(found).forEach(({ force, moment }, i) => {
    expect(Math.hypot(force[0], force[1] - 0.5)).toBeLessThan(0.01);
    expect(moment[0] - [12, 252][i] * force[1] + 12 * force[0]).toBeCloseTo(0, 3);
  });
});

test('a bore that is held tangentially too is clamped', async () => {
  const [all, fixed] = [
    ['radial', 'tangential'],
    ['x', 'y'],
  ].map((fix) => pinnedBeam(2, fix));
  const [{ objective }, reference] = [await onShape(cpu, all), await onShape(cpu, fixed)];
  expect(objective / reference.objective).toBeCloseTo(1, 2);
  expect(objective).toBeLessThan(0.5 * all.compliance);
});
