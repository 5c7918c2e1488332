import { describe, expect, test } from 'vitest';
import lBracket from '../../meshes/l-bracket.json';
import { findPieces } from '../../src/grid/pieces.ts';
import { nodeGpu } from '../../src/node/gpu.ts';
import { evaluate, limitsOnCells, optimize } from '../support/cells.ts';
import { largest, sum } from '../support/numbers.ts';
import { cantilever } from '../support/problems.ts';

const backend = 'cpu';
const at = (min, max = min) => ({ box: { min, max } });
const limitedTo = (size, limits, overrides) =>
  cantilever(size, { volumeFraction: undefined, limits, ...overrides });
const field = ({ fields }, name) => fields.find((each) => each.name === name).values;

/** The displacement of one node, from an analysis that knows nothing of the limits. */
async function motion(problem, design, position, name = 'displacement') {
  const analysis = await evaluate(
    { ...problem, limits: undefined, volumeFraction: 1 },
    { backend, design },
  );
  const { cells } = analysis.grid;
  const node = position.reduceRight((index, x, axis) => index * (cells[axis] + 1) + x, 0);
  return Math.hypot(
    ...field(analysis, name).subarray(cells.length * node, cells.length * (node + 1)),
  );
}

describe('a displacement limit', () => {
  test.each([
    ['at the load', [64, 32], [64, 0], 2],
    ['away from the load', [64, 32], [32, 32], 2],
    ['in 3D', [24, 8, 12], [24, 4, 0], 3],
  ])('%s is met within 3%%', async (_, size, point, factor) => {
    const max = factor * (await motion(cantilever(size), undefined, point));
    const problem = limitedTo(size, { displacement: [{ region: at(point), max }] });
    const { design, record, fields } = await optimize(problem, { backend });
    const value = await motion(problem, design, point);
    expect(value).toBeLessThanOrEqual(max);
    expect(value).toBeGreaterThan(0.97 * max);
    expect(await limitsOnCells(problem, { fields })).toEqual([
      {
        limit: 'limits.displacement[0]',
        case: 'default',
        value: expect.closeTo(value, 2),
        max,
        met: true,
      },
    ]);
    expect(record.volumeFraction).toBeLessThan(1.1 / factor);
    expect(findPieces([...size, 1].slice(0, 3), design).count).toBe(1);
  });

  test('gives a bar in tension the section F·L / (E·δ)', async () => {
    const [size, end] = [[40, 20], at([40, 6], [40, 14])];
    const problem = limitedTo(
      size,
      { displacement: [{ region: end, max: 5.05 }] },
      {
        material: { youngsModulus: 1, poissonRatio: 0 },
        loads: [{ region: end, force: [1, 0] }],
      },
    );
    const { design } = await optimize(problem, { backend });
    expect(sum(design) / 40 / (40 / 5.05)).toBeCloseTo(1, 1);
  });

  test('holds in every load case', async () => {
    const loads = [
      { region: at([48, 0]), force: [0, -1], case: 'down' },
      { region: at([48, 24]), force: [3, 0], case: 'out' },
    ];
    const problem = limitedTo(
      [48, 24],
      { displacement: [{ region: at([48, 24]), max: 80 }] },
      { loads },
    );
    const { design } = await optimize(problem, { backend });
    const values = [];
    for (const name of ['down', 'out'])
      values.push(await motion(problem, design, [48, 24], `displacement (${name})`));
    expect(Math.max(...values)).toBeLessThanOrEqual(80);
    expect(Math.max(...values)).toBeGreaterThan(0.97 * 80);
  });
});

describe('a stress limit', () => {
  test('rounds the inner corner of an L, and beats the stiffest design by a quarter', async () => {
    const problem = lBracket;
    const result = await optimize(problem, { backend });
    const { volumeFraction } = result.record;
    const stiffest = await optimize({ ...problem, limits: undefined, volumeFraction }, { backend });
    const peak = largest(field(result, 'vonMises'));
    expect(peak).toBeLessThanOrEqual(problem.limits.vonMises);
    expect(peak).toBeLessThan(0.75 * largest(field(stiffest, 'vonMises')));
    // The cells along the arm's upper edge, from the corner on.
    const edge = ({ design }) => sum(design.subarray(47 * 120 + 48, 47 * 120 + 56));
    expect(edge(stiffest)).toBe(8);
    expect(edge(result)).toBeLessThanOrEqual(1);
  });

  test.each([
    ['in 3D', [18, 6, 8], 0.5, 'cpu'],
    ['on WGSL', [20, 10], 4.8, 'webgpu'],
  ])('is met %s, beside a displacement limit', async (_, size, vonMises, kind) => {
    const tip = size.map(() => 0).with(0, size[0]);
    const max = 3 * (await motion(cantilever(size), undefined, tip));
    const problem = limitedTo(size, {
      vonMises,
      displacement: [{ region: at(tip), max }],
    });
    const { design, record, fields } = await optimize(problem, { backend: kind, gpu: nodeGpu });
    const limits = await limitsOnCells(problem, { fields });
    expect(limits.map(({ met }) => met)).toEqual([true, true]);
    expect(Math.max(...limits.map(({ value, max }) => value / max))).toBeGreaterThan(0.85);
    expect(await motion(problem, design, tip)).toBeLessThanOrEqual(max);
    expect(record.volumeFraction).toBeLessThan(0.5);
  });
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

  test('only at a notch is warned of first, and then met', async () => {
    const events = [];
    const problem = { ...lBracket, resolution: 60, limits: { vonMises: 88 } };
    const { fields, warnings } = await optimize(problem, {
      backend,
      onWarning: (warning) => events.push(warning),
      onProgress: () => events.push('progress'),
    });
    expect(events[0]).toMatch(/^limits.vonMises: even the solid part .* notch/);
    expect(warnings).toEqual([events[0]]);
    expect((await limitsOnCells(problem, { fields }))[0].met).toBe(true);
  });

  test.each([10, 0])('at a notch that is kept from x = %i on is reported as not met', async (x) => {
    const keepSolid = at([x, 0], [100, 100]);
    const problem = { ...lBracket, resolution: 30, keepSolid, limits: { vonMises: 58 } };
    const { record, warnings } = await optimize(problem, { backend, verify: true });
    expect(record.limits[0]).toMatchObject({
      met: false,
      value: record.shape.cases[0].maxVonMises,
    });
    expect(warnings.at(-1)).toMatch(/^limits.vonMises: is not met/);
  });
});

test.each([5, 60, 150])(
  'a search that is stopped at report %i gives a whole design',
  async (count) => {
    const stop = new AbortController();
    const onProgress = () => --count || stop.abort();
    const problem = { ...lBracket, resolution: 40 };
    const { design, record } = await optimize(problem, {
      backend,
      onProgress,
      signal: stop.signal,
    });
    expect(record.status).toBe('interrupted');
    expect(findPieces([40, 40, 1], design).count).toBe(1);
  },
);
