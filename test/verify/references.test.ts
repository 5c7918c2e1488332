import { expect, test } from 'vitest';
import { sharedDevice } from '../support/gpu.ts';
import { analysed } from './parts.ts';
import { REFERENCES } from './references.ts';

const ALLOWED = { compliance: 0.03, displacement: 0.03, temperature: 0.03, stress: 0.05 };

/** Each known figure's relative error, and the estimate of it. */
async function errorsOf(name, device?) {
  const [problem, known, options] = REFERENCES[name];
  const { shape } = await analysed(problem, {
    ...options,
    ...(device && { backend: 'webgpu', device }),
  });
  const found = {
    compliance: shape.objective,
    displacement: shape.cases[0]?.maxDisplacement,
    temperature: shape.maxTemperature,
    stress: shape.cases[0]?.maxVonMises,
  };
  return Object.keys(known).map((figure) => ({
    figure,
    error: found[figure] / known[figure] - 1,
    estimate: shape.error[figure === 'stress' ? 'stress' : 'compliance'],
  }));
}

const onCpu = {};
const errorsOnCpu = (name) => (onCpu[name] ??= errorsOf(name));

test.each(Object.keys(REFERENCES))('%s has the figures of its reference', async (name) => {
  for (const { figure, error } of await errorsOnCpu(name))
    expect(Math.abs(error), figure).toBeLessThan(ALLOWED[figure]);
});

test('the estimate covers the true error of nine figures in ten', async () => {
  const all = [];
  for (const name in REFERENCES) all.push(...(await errorsOnCpu(name)));
  const covered = all.filter(({ error, estimate }) => Math.abs(error) <= estimate);
  expect(covered.length / all.length).toBeGreaterThanOrEqual(0.9);
  // An estimate that is large enough covers anything.
  expect(all.filter(({ estimate }) => estimate > 0.1)).toEqual([]);
});

test.each(['a beam slanted by 20°', 'a bar that a mesh pulls', 'heat through a ring'])(
  '%s has them on WGSL too',
  async (name) => {
    const [onGpu, expected] = [await errorsOf(name, await sharedDevice()), await errorsOnCpu(name)];
    onGpu.forEach(({ error }, i) => expect(error).toBeCloseTo(expected[i].error, 2));
  },
);
