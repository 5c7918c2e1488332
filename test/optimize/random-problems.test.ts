import { expect, test } from 'vitest';
import { evaluate, optimize } from '../../src/index.ts';
import { random } from '../support/numbers.ts';
import { cantilever } from '../support/problems.ts';
import { evaluateExport, utilization } from '../support/shapes.ts';

const backend = 'cpu';

/** A plate with loads on its free sides. Each limit is 0.6 to 4 times what the solid part reaches. */
async function randomProblem(seed) {
  const next = random(seed);
  const real = (low, high) => low + (high - low) * next();
  const whole = (low, high) => Math.floor(real(low, high + 1));
  const size = [whole(10, 16), whole(6, 10)];
  const loads = Array.from({ length: whole(1, 2) }, (_, i) => {
    const [x, y, angle] = [
      whole(size[0] >> 1, size[0] - 2),
      whole(0, size[1] - 2),
      real(0, 2 * Math.PI),
    ];
    const box =
      next() < 0.6
        ? { min: [size[0], y], max: [size[0], y + 2] }
        : { min: [x, 0], max: [x + 2, 0] };
    return { region: { box }, force: [Math.cos(angle), Math.sin(angle)], case: `case ${i}` };
  });
  const kinds = seed % 3;
  const limitedTo = (max, vonMises) =>
    cantilever(size, {
      loads,
      volumeFraction: undefined,
      limits: {
        ...(kinds !== 0 && { displacement: [{ region: loads[0].region, max }] }),
        ...(kinds !== 1 && { vonMises }),
      },
    });
  const { limits } = await evaluate(limitedTo(1, 1), { backend });
  const reached = (kind) =>
    Math.max(...limits.filter(({ limit }) => limit.includes(kind)).map(({ value }) => value));
  return limitedTo(real(0.6, 4) * reached('displacement'), real(0.6, 4) * reached('vonMises'));
}

// For a longer search, set HEWN_SEEDS.
const SEEDS = Array.from({ length: Number(process.env.HEWN_SEEDS ?? 5) }, (_, i) => i + 1);

test.each(SEEDS)(
  'random problem %i meets its limits, or says plainly that it does not',
  async (seed) => {
    const problem = await randomProblem(seed);
    const solid = utilization(await evaluate(problem, { backend }));
    const result = await optimize(problem, { backend }).catch((error) => error);
    if (result instanceof Error) {
      expect(result.message).toMatch(/^limits\..*even the solid part reaches/);
      expect(solid).toBeGreaterThan(1);
      return;
    }
    const { record, warnings } = result;
    const exported = await evaluateExport(problem, result);
    expect(exported.shape.pieces).toBe(1);
    record.limits.forEach(({ limit, met }, i) => {
      if (met) expect(exported.limits[i]).toMatchObject({ limit, met });
      else expect(warnings.join('\n')).toContain(`${limit}: is not met`);
    });
  },
);
