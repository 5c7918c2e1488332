import { beforeAll, describe, expect, test } from 'vitest';
import lBracket from '../../meshes/l-bracket.json';
import { findPieces } from '../../src/grid/pieces.ts';
import { evaluate, optimize } from '../../src/index.ts';
import { nodeGpu } from '../../src/node/gpu.ts';
import { cantilever } from '../support/problems.ts';
import { evaluateExport, isOnShape, stoppedWhen, utilization } from '../support/shapes.ts';

const backend = 'cpu';
const at = (min, max = min) => ({ box: { min, max } });
const limitedTo = (size, limits, overrides?) =>
  cantilever(size, { volumeFraction: undefined, limits, ...overrides });

/** The problem with one displacement limit, at `factor` times the most that the solid part has. */
async function loosened(size, factor, limit, overrides?) {
  const withMax = (max) => limitedTo(size, { displacement: [{ ...limit, max }] }, overrides);
  return withMax(factor * 1e6 * utilization(await evaluate(withMax(1e6), { backend })));
}

/** One piece, which meets each limit and uses the nearest to at least this share. */
function expectTight(findings, share) {
  expect(findings.shape.pieces).toBe(1);
  expect(findings.limits.filter(({ met }) => !met)).toEqual([]);
  expect(utilization(findings)).toBeGreaterThan(share);
}

function expectMostlySteps({ history }) {
  const steps = history.filter(isOnShape);
  expect(steps.length).toBeGreaterThan(history.length / 2);
  expect(steps.filter(({ accepted }) => accepted).length).toBeGreaterThan(steps.length / 3);
  expect(steps.filter(({ predicted }) => !(predicted < 0))).toEqual([]);
}

describe('a displacement limit in two load cases', () => {
  const loads = [
    { region: at([16, 3], [16, 5]), force: [3, 0], case: 'out' },
    { region: at([16, 3], [16, 5]), force: [0, -1], case: 'down' },
  ];
  let problem, result;
  beforeAll(async () => {
    problem = await loosened([16, 8], 2, { region: loads[1].region }, { loads });
    result = await optimize(problem, { backend });
  });

  test('is met within 3%, by about half of the material', () => {
    expect(result.record.limits.map((check) => check.case)).toEqual(['out', 'down']);
    expectTight(result.record, 0.97);
    expect(result.record.shape.volumeFraction).toBeLessThan(0.55);
  });

  test('is met by its surface as a file', async () => {
    const exported = await evaluateExport(problem, result);
    expectTight(exported, 0.97);
    expect(exported.shape.volume / result.record.shape.volume).toBeCloseTo(1, 2);
  });

  test('is reached by trial steps', () => expectMostlySteps(result.record));

  test('has its nearest cells in one piece', () => {
    expect(findPieces([16, 8, 1], result.design).count).toBe(1);
  });
});

test('a bar in tension gets the section F·L / (E·δ)', async () => {
  const end = at([16, 2], [16, 6]);
  const problem = limitedTo(
    [16, 8],
    { displacement: [{ region: end, max: 4 }] },
    { material: { youngsModulus: 1, poissonRatio: 0 }, loads: [{ region: end, force: [1, 0] }] },
  );
  const { record } = await optimize(problem, { backend });
  expectTight(record, 0.97);
  expect(Math.abs(record.shape.volume / 16 / (16 / 4) - 1)).toBeLessThan(0.05);
});

test('a limit along a direction leaves the displacement across it free', async () => {
  const end = at([16, 3], [16, 5]);
  const loads = [{ region: end, force: [1, -1] }];
  const limit = { region: end, direction: [2, -2] };
  const problem = await loosened([16, 8], 2, limit, { loads });
  const { record } = await optimize(problem, { backend });
  expectTight(record, 0.97);
  expect(record.shape.cases[0].maxDisplacement).toBeGreaterThan(1.2 * record.limits[0].max);
});

test('beside a volume, a limit moves material to where the stiffest design has little', async () => {
  const beam = cantilever([16, 8], { volumeFraction: 0.5 });
  const side = { region: at([8, 8], [9, 8]), force: [0, -1], case: 'side' };
  const withMax = (max) => ({
    ...beam,
    loads: [...beam.loads, side],
    caseWeights: { side: 0.01 },
    limits: { displacement: [{ region: side.region, case: 'side', max }] },
  });
  const stiffest = await optimize({ ...withMax(1), limits: undefined }, { backend });
  const max = 0.8 * 1e6 * utilization(await evaluateExport(withMax(1e6), stiffest));
  const { record } = await optimize(withMax(max), { backend });
  expectTight(record, 0.97);
  expect(record.shape.volumeFraction).toBeLessThan(0.502);
  expect(record.shape.objective).toBeLessThan(1.2 * stiffest.record.shape.objective);
});

test('a stress limit that the solid L breaks at its corner is warned of first, and then met', async () => {
  const events = [];
  const problem = { ...lBracket, resolution: 60, limits: { vonMises: 88 } };
  const { record } = await optimize(problem, {
    backend,
    onWarning: (warning) => events.push(warning),
    onProgress: () => events.push('progress'),
  });
  expect(events[0]).toMatch(/^limits.vonMises: even the solid part .* notch/);
  expectTight(record, 0.9);
  expectMostlySteps(record);
  const { volumeFraction } = record.shape;
  const stiffest = await optimize({ ...problem, limits: undefined, volumeFraction }, { backend });
  const peak = ({ shape }) => shape.cases[0].maxVonMises;
  expect(peak(record)).toBeLessThan(0.75 * peak(stiffest.record));
});

test.each([
  ['in 3D', [6, 2, 3], 3, 'cpu'],
  ['on WGSL', [10, 5], 6, 'webgpu'],
])('a stress and a displacement limit are both met %s', async (_, size, vonMises, kind) => {
  const { limits } = await loosened(size, 3, { region: cantilever(size).loads[0].region });
  const problem = limitedTo(size, { ...limits, vonMises });
  const { record } = await optimize(problem, { backend: kind, gpu: nodeGpu });
  expect(record.backend.kind).toBe(kind);
  expect(record.limits).toHaveLength(2);
  expectTight(record, 0.85);
  expect(record.shape.volumeFraction).toBeLessThan(0.5);
});

describe('a limit that the solid part breaks', () => {
  const onProgress = () => expect.unreachable();

  test.each([
    ['limits.displacement[0]', { displacement: [{ region: at([32, 0]), max: 30 }] }],
    ['limits.vonMises', { vonMises: 0.2 }],
  ])('is refused before optimizing: %s', async (where, limits) => {
    await expect(
      optimize(limitedTo([32, 16], limits), { backend, onProgress }),
    ).rejects.toMatchObject({
      code: 'input',
      where,
      message: expect.stringContaining('even the solid part reaches'),
    });
  });

  test('at a notch that is kept solid is reported as not met', async () => {
    const keepSolid = at([10, 0], [100, 100]);
    const problem = {
      ...lBracket,
      resolution: 15,
      filterRadius: 10,
      keepSolid,
      limits: { vonMises: 44 },
    };
    const { record, warnings } = await optimize(problem, { backend });
    expect(record.limits[0]).toMatchObject({
      met: false,
      value: record.shape.cases[0].maxVonMises,
    });
    expect(warnings).toContainEqual(expect.stringMatching(/^limits.vonMises: is not met/));
  });
});

test.each([
  ['among its starts', ({ fraction }) => fraction > 0.02],
  ['at its first step on the shape', isOnShape],
  ['after the race of its starts', ({ phase }) => phase === 'shape'],
])('a run that is stopped %s gives a whole design, and no verdict', async (_, when) => {
  const problem = limitedTo([12, 6], { displacement: [{ region: at([12, 0]), max: 90 }] });
  const result = await optimize(problem, { backend, ...stoppedWhen(when) });
  expect(result.record.status).toBe('interrupted');
  expect(result.record.limits).toBeUndefined();
  expect(findPieces([12, 6, 1], result.design).count).toBe(1);
  const { shape } = await evaluateExport(problem, result);
  expect(shape.pieces).toBe(1);
  expect(shape.objective).toBeLessThan(2 * 90);
});
