import { expect, test } from 'vitest';
import { evaluateModel, optimizeModel } from '../../src/jobs.ts';
import { loadModel } from '../../src/problem/load.ts';
import { SourceSearch } from '../../src/source/search.ts';
import { describeOnDevice } from '../support/backend.ts';
import { sum } from '../support/numbers.ts';
import { sourceControl } from '../support/problems.ts';

describeOnDevice('source control', (device) => {
  const optimize = async (problem) =>
    optimizeModel(device.backend, (await loadModel(problem)).model, {});

  // A software adapter takes thirty times as long over the full size.
  const [finest, start, epsilon] = device.kind === 'cpu' ? [128, 32, 1e-8] : [32, 8, 3e-7];

  test(`becomes stationary next to the relaxed optimum, from a ${start}² start`, async () => {
    const problem = sourceControl(2, finest, { startResolution: start, epsilon });
    const { record, design } = await optimize(problem);
    expect(record).toMatchObject({ status: 'stationary', epsilon });
    expect(record.instationarity).toBeLessThanOrEqual(epsilon);
    if (finest === 128) expect(record.objective / 5.657e-6).toBeCloseTo(1, 2);
    const { model } = await loadModel(problem);
    expect(
      (await evaluateModel(device.backend, model, design)).objective / record.objective,
    ).toBeCloseTo(1, 4);
    const { history } = record;
    expect([history[0].cells, history.at(-1).cells]).toEqual([start ** 2, finest ** 2]);
    history.slice(1).forEach((step, i) => {
      if (step.accepted && step.level === history[i].level)
        expect(step.objective).toBeLessThan(history[i].objective);
    });
  });

  test('says resolution-limit when the finest cells cannot reach ε', async () => {
    const { record } = await optimize(sourceControl(3, 8, { epsilon: 1e-14, weight: '1 + 3*x' }));
    expect(record.status).toBe('resolution-limit');
    expect(record.instationarity).toBeGreaterThan(1e-14);
  });

  test('takes less volume at a price, and none at a price above any gain', async () => {
    const [volumes, resolution] = [[], device.kind === 'cpu' ? 32 : 16];
    for (const volumePrice of [undefined, 5e-5, 1]) {
      volumes.push(sum((await optimize(sourceControl(2, resolution, { volumePrice }))).design));
    }
    expect(volumes[1]).toBeLessThan(volumes[0]);
    expect(volumes.map(Math.sign)).toEqual([1, 1, 0]);
  });

  test("a step's actual change is the difference of J, and refinement keeps the set", async () => {
    const { model } = await loadModel(
      sourceControl(2, 64, { startResolution: 16, weight: '1 + y' }),
    );
    const parameters = { epsilon: 1e-12, omega: 0.5 };
    const search = new SourceSearch(device.arena, model, parameters, { charge() {} });
    await search.start();
    const before = search.objective;
    const step = await search.propose(0.07, 1e-9);
    const actual = await search.attempt();
    await search.accept();
    await search.differentiate(0);
    expect(step.measure).toBeCloseTo(0.07, 3);
    expect((search.objective - before) / actual).toBeCloseTo(1, 3);

    const [set, error] = [await search.control.download(), search.discretisationError];
    expect(await search.refine()).toBe(true);
    expect(await search.control.download()).toEqual(set);
    expect(Math.log2(error / search.discretisationError)).toBeCloseTo(2, 0);
  });

  test('solves loosely while the radius is large, within the error that it is allowed', async () => {
    const { model } = await loadModel(sourceControl(2, 64, { startResolution: 64 }));
    const runs = [];
    for (const allowed of [1e-6, 1e-9, 0]) {
      let iterations = 0;
      const meter = { charge: (cost) => (iterations += cost.iterations) };
      const search = new SourceSearch(device.arena, model, {}, meter);
      search.control.assign(new Float32Array(64 * 64).map((_, cell) => Number(cell % 7 < 2)));
      await search.enter(0);
      await search.differentiate(allowed);
      const g = await device.floats(search.control.derivatives);
      runs.push({
        allowed,
        iterations,
        g: Array.from(g, (d) => d * search.tracking.derivativeUnit),
      });
    }
    for (const { allowed, g } of runs.slice(0, 2)) {
      expect(sum(g.map((value, cell) => Math.abs(value - runs[2].g[cell])))).toBeLessThan(allowed);
    }
    expect(runs[0].iterations).toBeLessThan(runs[2].iterations);
  });
});
