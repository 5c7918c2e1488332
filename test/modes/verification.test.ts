import { expect, test } from 'vitest';
import { summaryRows } from '../../src/cli/summary.ts';
import { optimize, resultFiles } from '../../src/index.ts';
import { readVti } from '../export/readers.ts';
import { bar, box, errorOf, MATERIAL, onCpu } from './parts.ts';

const buckling = (warnings) => warnings.filter((warning) => /buckl|eigen/.test(warning));

test.each([
  ['a bar', bar([100, 2], [1, 0])],
  ['a strip', bar([60, 6], [1, 0], { thickness: 0.1 })],
])('%s in tension has no buckling factor, and no doubt of that', async (_, problem) => {
  const { shape, warnings } = await onCpu(problem);
  expect(shape.cases[0]).not.toHaveProperty('bucklingFactor');
  expect(buckling(warnings)).toEqual([]);
});

test('a stout strut is found to buckle beside a slender tie', async () => {
  const wall = box([-2, 0], [0, 20]);
  const { shape } = await onCpu({
    ...bar([100, 2], [0, 0], { resolution: 102 }),
    domain: [wall, box([0, 0], [100, 2]), box([0, 17], [30, 20])],
    supports: [{ region: wall, fix: ['x', 'y'] }],
    loads: [
      { region: box([100, 0], [100, 2]), force: [4, 0] },
      { region: box([30, 17], [30, 20]), force: [-1, 0] },
    ],
  });
  const exact = (Math.PI ** 2 * MATERIAL.youngsModulus * 27) / 12 / 60 ** 2;
  expect(errorOf(shape.cases[0].bucklingFactor, exact)).toBeLessThan(0.02);
});

test('the cell under a point load does not buckle by itself', async () => {
  const column = bar([60, 10], [-1, 0]);
  const atPoint = { ...column, loads: [{ region: box([60, 5], [60, 5]), force: [-1, 0] }] };
  const [spread, point] = [await onCpu(column), await onCpu(atPoint)];
  expect(
    errorOf(...[point, spread].map(({ shape }) => shape.cases[0].bucklingFactor)),
  ).toBeLessThan(0.03);
});

test('buckling before yield is said first, and its mode is in every file', async () => {
  const material = { ...MATERIAL, density: 1, yieldStrength: 100 };
  const problem = bar([36, 12], [0, -0.5], { material, thickness: 0.8, volumeFraction: 0.6 });
  problem.loads.push({ ...problem.loads[0], force: [0.01, 0], case: 'pull' });
  const result = await optimize(problem, { backend: 'cpu' });
  const { bucklingFactor, safetyFactor } = result.record.shape.cases[0];
  expect(bucklingFactor).toBeGreaterThan(1);
  expect(bucklingFactor).toBeLessThan(safetyFactor);
  const words = /buckles out of its plane at [\d.]+ times its load in case .+, before it yields/;
  expect(result.warnings[0]).toMatch(words);
  expect(summaryRows(result.record)[0][1]).toMatch(words);

  const files = await resultFiles(result, { problem });
  const report = new TextDecoder().decode(files.get('report.html'));
  expect(/class="verdict bad">\s*<strong>(.*?)</.exec(report)[1]).toMatch(words);
  expect(report).toMatch(/aria-label="Buckling \(default\), at a factor of/);
  const stored = readVti(files.get('design.vti')).getPointData();
  for (const name of ['mode 1', 'mode 3', 'buckling mode (default)']) {
    const { values } = result.surface.fields.find((field) => field.name === name);
    expect(Math.max(...values)).toBeCloseTo(1, 1);
    expect(stored.getArrayByName(name).getRange(-1)[1]).toBeCloseTo(1, 0);
  }
});
