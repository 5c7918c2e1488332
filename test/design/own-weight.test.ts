import { describe, expect, test } from 'vitest';
import { evaluate, searchOnCells } from '../support/cells.ts';
import { cantilever } from '../support/problems.ts';
import { heavyBeam, slenderBeam } from './thin-problems.ts';

const backend = 'cpu';
const at = (min, max = min) => ({ box: { min, max } });

describe('on cells, a design that bears its own weight', () => {
  const material = { youngsModulus: 1, poissonRatio: 0.3, density: 1 };
  const [tip, weight] = [{ region: at([64, 0]), force: [0, -0.2] }, { acceleration: [0, -0.001] }];

  test('does better than one that was shaped without it', async () => {
    const problem = cantilever([64, 32], { material, loads: [tip, weight] });
    const { design } = await searchOnCells({ ...problem, loads: [tip] });
    const { record } = await searchOnCells(problem);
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
    const { record, warnings } = await searchOnCells(
      cantilever([32, 16], { material, loads: [weight] }),
    );
    expect(record.volumeFraction).toBeLessThan(0.2);
    expect(warnings).toEqual([expect.stringMatching(/^volumeFraction: the design takes less/)]);
  });

  test('loses nothing to a weight that is negligible', async () => {
    const plain = await searchOnCells(slenderBeam(96));
    const { record, warnings } = await searchOnCells(heavyBeam(0.01, 96));
    expect(record.objective).toBeLessThan(1.03 * plain.record.objective);
    expect(warnings).toEqual([]);
  });
});
