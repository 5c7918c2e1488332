import { beforeAll, describe, expect, test } from 'vitest';
import { runDesign } from '../src/design/run.ts';
import { findPieces } from '../src/grid/pieces.ts';
import { nodeGpu } from '../src/node/gpu.ts';
import { elasticity } from '../src/physics/elasticity.ts';
import { loadModel } from '../src/problem/load.ts';
import { describeOnDevice } from './support/backend.ts';
import { evaluate, optimize } from './support/cells.ts';
import { sharedDevice } from './support/gpu.ts';
import { lattice, sum } from './support/numbers.ts';
import { cantilever } from './support/problems.ts';

const gpu = await nodeGpu();
const device = await sharedDevice();
const backend = 'webgpu';

describe.each([
  [[95, 47], 'cpu', 116.92],
  [[26, 11, 13], 'webgpu', 9.455],
])('a cantilever of %j cells on %s', (size, backend, reference) => {
  const problem = cantilever(size, { volumeFraction: 0.3 });
  let result;
  beforeAll(async () => void (result = await optimize(problem, { backend, gpu })));

  test('ends in one piece, at its volume bound', () => {
    expect(sum(result.design)).toBe(Math.floor(0.3 * result.design.length));
    expect(findPieces([...size, 1].slice(0, 3), result.design).count).toBe(1);
  });

  test('reports the objective of the sharp design', async () => {
    const { objective } = await evaluate(problem, { backend, gpu, design: result.design });
    expect(result.record.objective / objective).toBeCloseTo(1, 4);
  });

  test('is about as stiff as an independent f64 implementation of the method makes it', () => {
    expect(result.record.objective).toBeLessThan(1.02 * reference);
  });

  test('keeps each step within its radius, and accepts only those that lower the merit', () => {
    const { history, solves, solverIterations } = result.record;
    expect(new Set(history.map(({ accepted }) => accepted)).size).toBe(2);
    for (const step of history) {
      expect(step.stepMeasure).toBeLessThanOrEqual(step.radius * (1 + 1e-6));
      expect(step.predicted).toBeLessThan(0);
      if (step.accepted) expect(step.actual).toBeLessThan(0);
    }
    expect(solverIterations / solves).toBeLessThanOrEqual(20);
  });
});

// Bounds checks would change the result if any kernel strayed outside an array.
test.each([[[35, 17]], [[13, 7, 9]]])(
  'a cantilever of %j cells gives the same design again, also with bounds checks on',
  async (size) => {
    const problem = cantilever(size, { volumeFraction: 0.3 });
    const result = await optimize(problem, { device });
    const again = await optimize(problem, { backend, gpu: await nodeGpu({ boundsChecks: true }) });
    expect(again.design).toEqual(result.design);
    expect(again.record.history).toEqual(result.record.history);
  },
);

describeOnDevice('a trial step', (device) => {
  test('makes one solve even after a rejection, and reads back only scalars', async () => {
    const { model } = await loadModel(cantilever([64, 32]));
    const events = [];
    const onProgress = ({ step, work }) => events.push({ step, work, ...device.backend.usage });
    await runDesign(device.backend, model, elasticity(model), { onProgress });
    const pairs = events
      .map((event, i) => [events[i - 1], event])
      .filter(([before, after]) => before?.step && before.step.phase === after.step?.phase);
    expect(pairs.some(([before]) => !before.step.accepted)).toBe(true);
    for (const [before, after] of pairs) {
      expect((after.work - before.work) * 64 * 32).toBeCloseTo(after.step.cells, 6);
      expect(after.bytesRead - before.bytesRead).toBeLessThan(600);
    }
    const readBacks = sum(pairs.map(([before, after]) => after.readBacks - before.readBacks));
    expect(readBacks / pairs.length).toBeLessThanOrEqual(4);
    expect(device.backend.usage.bytesHeld).toBe(0);
  });
});

describe('an abort', () => {
  const problem = cantilever([40, 20]);

  test('gives the design so far, analysed', async () => {
    const controller = new AbortController();
    const onProgress = ({ step }) => step && controller.abort();
    const { record, design } = await optimize(problem, {
      device,
      onProgress,
      signal: controller.signal,
    });
    expect(record).toMatchObject({ status: 'interrupted', history: { length: 1 } });
    expect(record.objective / (await evaluate(problem, { device, design })).objective).toBeCloseTo(
      1,
      4,
    );
  });

  test('before there is a design rejects with its reason', async () => {
    await expect(optimize(problem, { device, signal: AbortSignal.abort('stop') })).rejects.toBe(
      'stop',
    );
  });
});

describe('evaluate', () => {
  test('gives the published compliance of the 60×20 MBB beam at half density', async () => {
    const at = (min, max = min) => ({ box: { min, max } });
    const beam = cantilever([60, 20], {
      material: { youngsModulus: 0.5 ** 3, poissonRatio: 0.3 },
      supports: [
        { region: at([0, 0], [0, 20]), fix: ['x'] },
        { region: at([60, 0]), fix: ['y'] },
      ],
      loads: [{ region: at([0, 20]), force: [0, -1] }],
    });
    expect((await evaluate(beam, { device })).objective).toBeCloseTo(1007.022, 1);
  });

  test.each([1e-3, 1e3])(
    'gives F²L/EA and F/A for a bar with lengths of the order %d',
    async (unit) => {
      const face = (axis, at) => ({
        box: {
          min: [0, 0, 0].with(axis, at),
          max: [12, 3, 2].map((side) => side * unit).with(axis, at),
        },
      });
      const bar = cantilever([12 * unit, 3 * unit, 2 * unit], {
        resolution: 12,
        filterRadius: 2 * unit,
        material: { youngsModulus: 2e11, poissonRatio: 0.3 },
        supports: [...'xyz'].map((name, axis) => ({ region: face(axis, 0), fix: [name] })),
        loads: [{ region: face(0, 12 * unit), force: [5e4, 0, 0] }],
      });
      const { objective, fields } = await evaluate(bar, { device });
      const area = 6 * unit ** 2;
      expect(objective / ((5e4 ** 2 * 12 * unit) / (2e11 * area))).toBeCloseTo(1, 5);
      for (const stress of fields[1].values) expect(stress / (5e4 / area)).toBeCloseTo(1, 2);
    },
  );

  test('sums the load cases, each solved alone', async () => {
    const problem = cantilever([30, 10]);
    const loads = [problem.loads[0], { ...problem.loads[0], force: [7, 2], case: 'pull' }];
    const each = [];
    for (const load of loads)
      each.push((await evaluate({ ...problem, loads: [load] }, { device })).objective);
    expect((await evaluate({ ...problem, loads }, { device })).objective / sum(each)).toBeCloseTo(
      1,
      5,
    );
  });

  test('gives void a millionth of the stiffness', async () => {
    const problem = cantilever([30, 10]);
    const empty = await evaluate(problem, { device, design: new Uint8Array(300) });
    expect(empty.objective / (await evaluate(problem, { device })).objective / 1e6).toBeCloseTo(
      1,
      4,
    );
  });

  test.each([
    [new Uint8Array(299), /299 cells, and the grid 30×10/],
    [new Uint8Array(300).fill(2), /other than 0 and 1/],
  ])('refuses a design that does not fit', async (design, message) => {
    await expect(evaluate(cantilever([30, 10]), { device, design })).rejects.toThrow(message);
  });

  test('is not put off by a loose piece that carries no load', async () => {
    const beam = Uint8Array.from(lattice([30, 10]), ([, y]) => y < 4);
    const littered = Uint8Array.from(
      lattice([30, 10]),
      ([x, y]) => y < 4 || (y > 6 && x > 9 && x < 14),
    );
    const [clean, loose] = [
      await evaluate(cantilever([30, 10]), { device, design: beam }),
      await evaluate(cantilever([30, 10]), { device, design: littered }),
    ];
    expect(loose.objective / clean.objective).toBeCloseTo(1, 4);
  });
});
