import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { optimize as verified, resultFiles } from '../../src/index.ts';
import { optimize } from '../support/cells.ts';
import { cantilever } from '../support/problems.ts';
import { designOf, unitGrid } from './designs.ts';

const solved = await optimize(cantilever([8, 4]), { backend: 'cpu' });

const filesOf = (grid, holds) =>
  resultFiles({
    ...solved,
    record: { ...solved.record, grid },
    design: designOf(grid, holds),
    fields: [],
    surface: undefined,
  });

test.each([
  ['an empty design', () => false, 0],
  ['a field of single cells', ({ x, y }) => x % 2 < 1 && y % 2 < 1, 64],
])('%s has an outline for each piece, and a preview', async (_, holds, pieces) => {
  const files = await filesOf(unitGrid(16, 16), holds);
  const svg = new TextDecoder().decode(files.get('design.svg'));
  expect(svg.match(/M[\d.,\s]+Z/g) ?? []).toHaveLength(pieces);
  expect(decode(files.get('preview.png')).width).toBe(1200);
});

test('an empty design in 3D has an STL of no triangles', async () => {
  const files = await filesOf(unitGrid(4, 4, 4), () => false);
  expect([...files.get('design.stl').subarray(80)]).toEqual([0, 0, 0, 0]);
});

test('the problem adds the deck, and one with another grid is refused', async () => {
  const withProblem = await resultFiles(solved, { problem: cantilever([8, 4]) });
  expect([...withProblem.keys()]).toContain('design.inp');
  await expect(resultFiles(solved, { problem: cantilever([8, 5]) })).rejects.toThrow(
    'problem: is not the one that was solved',
  );
});

test('a design that a program has replaced or edited is exported, and not as verified', async () => {
  const result = await verified(cantilever([16, 8], { volumeFraction: 0.7 }), { backend: 'cpu' });
  const exported = async (each) => {
    const warnings = [];
    const files = await resultFiles(each, { onWarning: (warning) => warnings.push(warning) });
    const [svg, report] = ['design.svg', 'report.html'].map((name) =>
      new TextDecoder().decode(files.get(name)),
    );
    return { svg, warnings, hasBuckling: report.includes('Buckling factor') };
  };
  const own = await exported(structuredClone(result));
  expect(own).toMatchObject({ warnings: [], hasBuckling: true });
  const solid = new Uint8Array(16 * 8).fill(1);
  const { svg } = await exported({ ...result, design: solid, surface: undefined });
  expect(svg).not.toBe(own.svg);
  const changed = {
    svg,
    warnings: [expect.stringMatching(/^design: has changed/)],
    hasBuckling: false,
  };
  expect(await exported({ ...result, design: solid })).toEqual(changed);
  result.design.fill(1);
  expect(await exported(result)).toEqual(changed);
});
