import { describe, expect, test } from 'vitest';
import { box } from '../problem/fixtures.ts';
import { lattice } from '../support/numbers.ts';
import { analysed, bar, rectangle, shapeFile, E, face, flatObj } from './parts.ts';
import { REFERENCES } from './references.ts';

const warningsOf = async (problem, options?) => (await analysed(problem, options)).warnings;

test('a bar that stretches by a fifth is warned of, and one that stretches by a twentieth is not', async () => {
  expect(await warningsOf(bar([10, 2], [0.4 * E, 0]))).toEqual([
    expect.stringMatching(/^loads: the part moves by 2(\.0\d)?, which is 20% of its length/),
  ]);
  expect(await warningsOf(bar([10, 2], [0.1 * E, 0]))).toEqual([]);
});

test("a mechanism's stroke is warned of only if it is very large", async () => {
  const [rod] = REFERENCES['a push rod against springs'];
  // Its input moves by 1/81,024 of the force.
  const moving = async (share) => {
    const input = { ...rod.input, force: [81_024 * 20 * share, 0] };
    return (await warningsOf({ ...rod, input })).filter((warning) => !/buckl/.test(warning));
  };
  expect(await moving(0.2)).toEqual([]);
  expect(await moving(0.5)).toEqual([expect.stringMatching(/^input: .* 50% of its length/)]);
});

test('sealed cavities are counted, with their volumes', async () => {
  const keepVoid = [box([2, 2, 2], [4, 4, 4]), box([6, 2, 2], [9, 4, 4])];
  const problem = bar([11, 6, 6], [1, 0, 0], { keepVoid, units: { length: 'mm' } });
  const { shape, warnings } = await analysed(problem);
  expect(shape).toMatchObject({ cavities: 2, pieces: 1, volume: expect.closeTo(376, 0) });
  expect(warnings).toEqual([
    expect.stringMatching(/^shape: has 2 sealed cavities, of volumes 12, 8(\.0\d)? mm³/),
  ]);
});

test('a member that no mesh resolves is warned of', async () => {
  const shape = shapeFile(rectangle([0, 1.01], [8, 1.04]));
  const { warnings } = await analysed(bar([8, 2], [0, -1e-6]), { shape });
  expect(warnings).toContainEqual(
    expect.stringMatching(/^resolution: the shape's stiffness is only known to within/),
  );
});

test('a broken limit is warned of, and so is a high stress where the limit is not applied', async () => {
  const pulled = (vonMises, region) =>
    analysed(bar([20, 4], [], { loads: [{ region, force: [40, 0] }], limits: { vonMises } }));
  const even = await pulled(9, face([20, 4], 0, 20));
  expect(even.limits).toMatchObject([{ met: false, value: expect.closeTo(10, 1) }]);
  expect(even.warnings).toEqual([
    expect.stringMatching(/^limits.vonMises: is not met. The shape reaches (10|9.9)/),
  ]);
  const pointed = await pulled(12, box([20, 2]));
  expect(pointed.limits[0].met).toBe(true);
  expect(pointed.warnings).toEqual([
    expect.stringMatching(/^limits.vonMises: next to a support or a point load/),
  ]);
});

describe('a shape that does not carry its loads', () => {
  const size = [16, 6];
  const problem = bar(size, [0, -1], { limits: { vonMises: 1e9 } });

  test.each([
    ['is cut in two', ([x]) => x < 6 || x > 8, /no material joins to a support/],
    ['misses its load', ([x]) => x < 10, /the shape has no material there/],
    ['misses its support', ([x]) => x > 3, /no material joins to a support/],
    ['is empty', () => false, /has no volume/],
  ])('since it %s has no figures, and meets no limit', async (_, isSolid, why) => {
    const design = Uint8Array.from(lattice(size), (p) => Number(isSolid(p)));
    const { shape, limits, warnings } = await analysed(problem, { design });
    expect(shape).toMatchObject({ objective: Infinity, cases: [] });
    expect(limits).toMatchObject([{ met: false }]);
    expect(warnings.at(-1)).toMatch(/^shape: could not be analysed/);
    expect(warnings.at(-1)).toMatch(why);
  });

  test.each([1, 1e-3])(
    'since it is free to slide under %d of its load is refused as a file',
    async (share) => {
      const supports = [
        { region: face(size, 0, 0), fix: ['x'] },
        { region: box([0, 6]), fix: ['y'] },
      ];
      const shape = shapeFile(rectangle([0, 0], [16, 3]));
      await expect(analysed(bar(size, [1, -share], { supports }), { shape })).rejects.toThrow(
        /balance|converge/,
      );
    },
  );

  test('since it only touches at a corner is refused as a file', async () => {
    const bytes = flatObj(
      [
        [0, 0],
        [8, 0],
        [8, 3],
        [0, 3],
      ],
      [
        [8, 3],
        [16, 3],
        [16, 6],
        [8, 6],
      ],
    );
    await expect(analysed(problem, { shape: { name: 'a.obj', bytes } })).rejects.toThrow(
      /joins|balance/,
    );
  });
});

test('a shape and a design cannot both be given', async () => {
  const options = { shape: shapeFile(rectangle([0, 0], [4, 2])), design: new Uint8Array(8) };
  await expect(analysed(bar([4, 2], [1, 0]), options)).rejects.toThrow(
    /^shape: cannot be given with a design/,
  );
});
