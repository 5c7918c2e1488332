import { describe, expect, test } from 'vitest';
import { loadModel } from '../../src/problem/load.ts';
import { lightened } from '../../src/physics/own-weight.ts';
import { evaluate, optimize } from '../support/cells.ts';
import { sum } from '../support/numbers.ts';
import { cantilever } from '../support/problems.ts';
import { flawsOf } from './soundness.ts';
import { heavyBeam, slenderBeam } from './thin-problems.ts';

const backend = 'cpu';
const at = (min, max = min) => ({ box: { min, max } });

describe('a design that bears its own weight', () => {
  const material = { youngsModulus: 1, poissonRatio: 0.3, density: 1 };
  const [tip, weight] = [{ region: at([64, 0]), force: [0, -0.2] }, { acceleration: [0, -0.001] }];

  test('does better than one that was shaped without it', async () => {
    const problem = cantilever([64, 32], { material, loads: [tip, weight] });
    const { design } = await optimize({ ...problem, loads: [tip] }, { backend });
    const { record } = await optimize(problem, { backend });
    expect(record.objective).toBeLessThan(
      0.9 * (await evaluate(problem, { backend, design })).objective,
    );
  });

  test('has none of the weight of its void', async () => {
    const problem = cantilever([32, 16], { material, loads: [weight] });
    const stub = Uint8Array.from({ length: 32 * 16 }, (_, cell) => Number(cell % 32 < 2));
    const alone = cantilever([2, 16], { material, loads: [weight], resolution: 16 });
    const { objective } = await evaluate(problem, { backend, design: stub });
    expect(objective / (await evaluate(alone, { backend })).objective).toBeCloseTo(1, 3);
  });

  test('takes less than its bound if there is nothing else to carry, and says so', async () => {
    const { record, warnings } = await optimize(
      cantilever([32, 16], { material, loads: [weight] }),
      { backend },
    );
    expect(record.volumeFraction).toBeLessThan(0.2);
    expect(warnings).toEqual([expect.stringMatching(/^volumeFraction: the design takes less/)]);
  });

  test.each([10, 30, 100])(
    'of %d times its load is far stiffer than one shaped without',
    async (burden) => {
      const problem = heavyBeam(burden);
      const plain = await optimize(slenderBeam(), { backend });
      const { design, record } = await optimize(problem, { backend });
      const objectiveOf = async (design) =>
        (await evaluate(problem, { backend, design })).objective;
      expect(flawsOf(problem, design)).toEqual([]);
      expect(record.objective / (await objectiveOf(design))).toBeCloseTo(1, 2);
      expect(record.objective).toBeLessThan(0.8 * (await objectiveOf(plain.design)));
    },
  );

  test('says so if it was shaped under less of it', async () => {
    const { warnings, record } = await optimize(heavyBeam(100), { backend });
    expect(record.history.map(({ phase }) => phase)).toContainEqual(
      expect.stringMatching(/^polish at [\d.]+% weight$/),
    );
    expect(warnings).toContainEqual(
      expect.stringMatching(/^resolution: .* shaped under [\d.]+% of it/),
    );
  });

  test('loses nothing to a weight that is negligible', async () => {
    const plain = await optimize(slenderBeam(96), { backend });
    const { record, warnings } = await optimize(heavyBeam(0.01, 96), { backend });
    expect(record.objective).toBeLessThan(1.03 * plain.record.objective);
    expect(warnings).toEqual([]);
  });

  test('keeps the weight of its kept cells when it is lightened', async () => {
    const problem = cantilever([8, 4], {
      material,
      keepSolid: at([4, 0], [7, 2]),
      loads: [weight],
    });
    const { model } = await loadModel(problem);
    const [{ forces, bodyForce }] = lightened(model, 0.25).loadCases;
    expect(bodyForce[1]).toBeCloseTo(-0.00025, 12);
    expect(sum(forces.values) + 6 * bodyForce[1]).toBeCloseTo(6 * -0.001, 12);
    expect(forces.nodes).toHaveLength(4 * 3);
  });
});
