import { expect, onTestFinished, test } from 'vitest';
import { designModelOf } from '../../bench/problems.ts';
import { ConeFilter } from '../../bench/simp/cone-filter.ts';
import { Densities } from '../../bench/simp/densities.ts';
import { PLAIN, PROJECTED, runSimp } from '../../bench/simp/simp.ts';
import { evaluateModel } from '../../src/jobs.ts';
import { openDevice } from '../support/backend.ts';
import { distance, dot, random, sum } from '../support/numbers.ts';

const model = await designModelOf({ name: 'mbb', resolution: 60 });

test('the cone filter keeps a constant on its domain, and has the transpose that it claims', () => {
  const next = random(1);
  const domain = new Float64Array(7 * 5 * 4).map(() => Number(next() < 0.8));
  const filter = new ConeFilter({ cells: [7, 5, 4] }, 2.5, domain);
  const [x, y] = [0, 1].map(() => domain.map((inside) => inside * next()));
  expect(distance(filter.apply(domain), domain)).toBeLessThan(1e-14);
  expect(dot(filter.apply(x), y)).toBeCloseTo(dot(x, filter.applyTransposed(y)), 12);
});

test.each([0, 8])('an update at β = %i puts the physical densities on the bound', (beta) => {
  const densities = new Densities(model);
  const benefit = Float64Array.from(model.cells, (_, cell) => (cell % 60) ** 2);
  densities.update(benefit, beta);
  const physical = densities.physical(beta);
  expect(sum(physical) / model.solidLimit).toBeCloseTo(1, 3);
  expect(physical[55]).toBeGreaterThan(physical[5] + 0.3);
});

test.each([
  ['plain', PLAIN],
  ['projected', PROJECTED],
])('%s SIMP makes a stiff MBB beam of the allowed volume', async (_, schedule) => {
  const { backend, arena } = await openDevice('cpu');
  onTestFinished(() => backend.dispose());
  const beam = { ...model, filterRadius: 1.5 * model.grid.cellSize };
  const { design, work } = await runSimp(arena, beam, schedule);
  const { objective } = await evaluateModel(backend, beam, design);
  expect([work, sum(design)]).toEqual([schedule.length, model.solidLimit]);
  // The uniform grey start gives 1007, and the solid beam an eighth of that.
  expect(objective).toBeLessThan(196);
});
