import { readFile } from 'node:fs/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Cell } from '../../src/grid/model.ts';
import { loadModel } from '../../src/problem/load.ts';
import { readProblemText } from '../../src/problem/text.ts';
import { beam2d, beam3d, box, count, cuboid, modelOf, refusal, serving } from './fixtures.ts';

const loading = (region, force = [0, -1]) => ({ loads: [{ region, force }] });
const holding = (...pairs) => ({
  supports: pairs.map(([region, fix]) => ({ region, fix: [...fix] })),
});
const forcesOf = ({ loadCases }, i = 0) => ({
  nodes: [...loadCases[i].forces.nodes],
  values: [...loadCases[i].forces.values].map((value) => value + 0),
});

describe('regions', () => {
  test('a flat support fixes its nodes, and a point load keeps the cells that touch it', async () => {
    const { model, regions, warnings } = await loadModel(beam2d);
    expect(model.grid).toEqual({ origin: [0, 0], cellSize: 1, cells: [8, 4] });
    expect([...model.fixed]).toEqual(Array.from({ length: 45 }, (_, i) => (i % 9 ? 0 : 3)));
    expect([...model.cells.keys()].filter((i) => model.cells[i] === Cell.kept)).toEqual([15, 23]);
    expect(forcesOf(model)).toEqual({ nodes: [26], values: [0, -1] });
    expect(regions).toEqual([
      { path: 'domain', cells: 32, nodes: 45 },
      { path: 'supports[0].region', cells: 4, nodes: 5 },
      { path: 'loads[0].region', cells: 2, nodes: 1 },
    ]);
    expect(warnings).toEqual([]);
  });

  test('a support with volume fixes all nodes of its cells, and keeps them', async () => {
    const model = await modelOf({ ...beam3d, ...holding([box([0, 0, 0], [2, 2, 1]), 'xyz']) });
    expect(count(model.fixed, 7)).toBe(3 * 3 * 2);
    expect(count(model.cells, Cell.kept)).toBe(4 + 4);
  });

  test('keepVoid is cut out of the domain and of keepSolid', async () => {
    const change = { keepSolid: box([2, 0], [5, 3]), keepVoid: box([3, 1], [4, 2]) };
    const model = await modelOf({ ...beam2d, ...change });
    expect([count(model.cells, Cell.outside), count(model.cells, Cell.kept)]).toEqual([1, 8 + 2]);
    expect(model.solidLimit).toBe(15);
  });

  test.each([
    ['disc', { sphere: { center: [1, 2], radius: 3 } }, 9 * Math.PI],
    ['strip', { cylinder: { from: [0, 0], to: [3, 4], radius: 1 } }, 10],
    ['ball', { sphere: { center: [1, 2, 3], radius: 3 } }, 36 * Math.PI],
    ['slanted rod', { cylinder: { from: [0, 0, 0], to: [2, 3, 6], radius: 2 } }, 28 * Math.PI],
  ])('a %s as the domain has its volume', async (_, domain, volume) => {
    const centre = domain.sphere?.center ?? domain.cylinder.to.map((c) => c / 2);
    const { grid, cells } = await modelOf({
      ...beam2d,
      domain,
      resolution: 51,
      ...holding([{ sphere: { center: centre, radius: 0.5 } }, 'xyz'.slice(0, centre.length)]),
      ...loading(domain, centre),
      volumeFraction: 1,
    });
    const measured = count(cells, Cell.kept) * grid.cellSize ** centre.length;
    expect(Math.abs(measured / volume - 1)).toBeLessThan(0.01);
  });

  test('a mesh gives what the same box gives, and is read once, with forward slashes', async () => {
    const asked = [];
    const mesh = { mesh: 'parts\\beam.stl' };
    const files = (path) => (asked.push(path), serving(cuboid([0, 0, 0], [8, 4, 4]))());
    expect(await modelOf({ ...beam3d, domain: [mesh, [mesh]] }, files)).toEqual(
      await modelOf(beam3d),
    );
    expect(asked).toEqual(['parts/beam.stl']);
  });

  test('units and position change no cell, even where centres lie on a boundary', async () => {
    const modelIn = (scale, shift, resolution) => {
      const at = (...point) => point.map((c) => (c + shift) * scale);
      const problem = {
        ...beam3d,
        resolution,
        domain: { mesh: 'beam.stl' },
        keepSolid: [
          box(at(2.5, 0.5, 0), at(4.5, 2.5, 2)),
          { sphere: { center: at(6.5, 1.5, 1.5), radius: scale } },
        ],
        ...holding([box(at(0, 0, 0), at(0, 4, 3)), 'xyz']),
        ...loading(box(at(8, 0, 1.5), at(8, 4, 1.5)), [0, 0, 1]),
      };
      return modelOf(problem, serving(cuboid(at(0, 0, 0), at(8, 4, 3))));
    };
    const scales = fc.constantFrom(1e-9, 1e-3, 0.1, 1 / 25.4, 1e7);
    await fc.assert(
      fc.asyncProperty(
        scales,
        fc.integer({ min: -1e6, max: 1e6 }),
        fc.integer({ min: 8, max: 13 }),
        async (scale, shift, resolution) => {
          const [a, b] = [await modelIn(1, 0, resolution), await modelIn(scale, shift, resolution)];
          expect([b.cells, b.fixed, b.loadCases]).toEqual([a.cells, a.fixed, a.loadCases]);
          expect(b.filterRadius / scale).toBeCloseTo(a.filterRadius, 6);
        },
      ),
    );
  });
});

describe('loads', () => {
  test('a face shares its load by tributary area', async () => {
    const model = await modelOf({ ...beam3d, ...loading(box([8, 0, 0], [8, 2, 2]), [16, 0, 0]) });
    expect(forcesOf(model).values.filter(Boolean)).toEqual([1, 2, 1, 2, 4, 2, 1, 2, 1]);
  });

  test('a union of faces counts an overlap once, and goes round a corner', async () => {
    const region = [box([6, 4], [8, 4]), [box([7, 4], [8, 4]), box([8, 3], [8, 4])]];
    const model = await modelOf({ ...beam2d, ...loading(region, [0, 6]) });
    expect(forcesOf(model)).toEqual({ nodes: [35, 42, 43, 44], values: [0, 1, 0, 1, 0, 2, 0, 2] });
  });

  test('loads of one case add up, and cases stay apart', async () => {
    const loads = [
      { region: box([8, 4]), force: [1, 0], case: 1 },
      { region: box([8, 0]), force: [0, 5] },
      { region: box([7, 4], [8, 4]), force: [2, 4], case: '1' },
    ];
    const model = await modelOf({ ...beam2d, loads });
    expect(model.loadCases.map(({ name }) => name)).toEqual(['1', 'default']);
    expect(forcesOf(model, 0)).toEqual({ nodes: [43, 44], values: [1, 2, 2, 2] });
    expect(forcesOf(model, 1)).toEqual({ nodes: [8], values: [0, 5] });
  });
});

describe('sizes', () => {
  const square = { ...beam2d, domain: box([0, 0], [10, 10]), resolution: 10 };

  test('the solid limit is not lost to rounding', async () => {
    for (let percent = 2; percent <= 100; percent++) {
      const problem = { ...square, ...loading(box([10, 2])), volumeFraction: percent / 100 };
      expect((await modelOf(problem)).solidLimit).toBe(percent);
    }
  });

  test('the default filter radius is 2.5 cells until it reaches a share of the part', async () => {
    const radiusAt = async (resolution) => (await modelOf({ ...square, resolution })).filterRadius;
    expect(await radiusAt(20)).toBe(1.25);
    expect(await radiusAt(200)).toBeCloseTo(0.25);
    expect(await radiusAt(400)).toBeCloseTo(0.25);
  });
});

describe('faults', () => {
  const island = { domain: [box([0, 0], [8, 4]), box([10, 0], [12, 4])], resolution: 12 };
  const pull = (force, name?) => ({ region: box([8, 2]), force, case: name });

  test.each([
    [{ resolution: 100_000 }, 'resolution: gives 100000 × 50000 cells, more than the limit'],
    [{ domain: box([0, 0, 0], [8, 4, 0]) }, 'domain: has no thickness along z'],
    [{ domain: [] }, 'domain: must not be empty'],
    [{ keepVoid: beam2d.domain }, 'keepVoid: leaves nothing'],
    [{ keepSolid: box([0, 9], [8, 10]) }, /^keepSolid: selects nothing: it spans .* \(8, 4\)$/],
    [
      { keepSolid: box([0, 1], [8, 1.25]) },
      'thinner than a cell (1), and needs a resolution of 32',
    ],
    [loading(box([8000, 2000])), 'if divided by 1000'],
    [loading(box([203.2, 0], [203.2, 101.6])), 'if divided by 25.4'],
    [loading(box([0.007, 0], [0.008, 0.004])), 'if multiplied by 1000'],
    [loading([]), 'loads[0].region: selects nothing'],
    [loading([box([8, 2]), box([6, 0], [7, 1])]), 'loads[0].region: mixes'],
    [loading(box([8, 2, 0])), 'loads[0].region.box.min: has 3 numbers, but domain.box.min makes'],
    [{ loads: [pull([0, 1, 0])] }, 'loads[0].force: has 3 numbers'],
    [{ loads: [pull([0, 0])] }, 'loads[0]: the force is zero'],
    [{ loads: [0.1, 0.2, -0.3].map((f) => pull([f, 0])) }, 'and loads[2]: the force is zero'],
    [{ loads: [pull([1, 0]), pull([0, 0], 'b')] }, 'so case "b" has no load'],
    [loading(box([0, 2])), 'loads[0]: the force acts only where the supports hold'],
    [holding([box([0, 0], [0, 4]), 'xyz']), 'supports[0].fix: has "z"'],
    [holding([box([0, 0], [0, 4]), 'x']), 'supports: leave the part free to slide along y'],
    [holding([box([0, 1], [3, 1]), 'x'], [box([2, 4]), 'y']), 'rotate about the point (2, 1)'],
    [{ ...beam3d, ...holding([box([0, 0, 1], [0, 4, 1]), 'xyz']) }, 'along y through (0, 0, 1)'],
    [
      { ...beam3d, ...holding([[box([0, 0, 0]), box([0, 3, 4])], 'xyz']) },
      'along (0, 0.6, 0.8) through (0, 0, 0)',
    ],
    [
      { ...island, ...loading(box([12, 0])) },
      'loads[0]: loads the piece of the domain near (11, 0)',
    ],
    [{ ...island, keepSolid: box([10, 0], [11, 1]) }, 'keepSolid: keeps cells in the piece'],
    [{ domain: [box([0, 0], [4, 2]), box([4, 2], [8, 4])] }, 'no material joins to a support'],
    [{ keepSolid: box([0, 0], [5, 4]) }, /^volumeFraction: .* 22 of .* 32 .* at least 0.688$/],
    [{ filterRadius: 8 }, 'filterRadius: is 8, as large as the part'],
  ])('refuses fault %#', async (change, message) => {
    expect(await refusal(() => loadModel({ ...beam2d, ...change }))).toMatch(message);
  });

  test('names the field and the file of a mesh at fault', async () => {
    const problem = { ...beam2d, keepSolid: [{ mesh: 'lug.stl' }] };
    const messageWith = (files?) => refusal(() => loadModel(problem, files));
    const where = 'keepSolid[0].mesh (lug.stl)';
    expect(await messageWith()).toContain(`${where}: cannot be read`);
    expect(await messageWith(() => Promise.reject(new Error('gone')))).toBe(
      `${where}: cannot be read: gone`,
    );
    expect(await messageWith(serving(cuboid([0, 0, 0], [1, 1, 1])))).toContain(
      `${where}: is not flat`,
    );
  });

  test.each([
    [island, 'domain: 8 of its cells'],
    [{ keepSolid: [box([1, 1], [2, 2]), box([1, 9], [2, 10])] }, 'keepSolid[1]: selects nothing'],
    [{ loads: [pull([0, 1]), { region: box([0, 2]), force: [1, 0] }] }, 'loads[1]: the force acts'],
    [
      { filterRadius: 0.5 },
      'filterRadius: is 0.5, no more than a cell (1), so it takes effect only from a resolution of 24',
    ],
  ])('warns of doubt %#', async (change, message) => {
    const { warnings } = await loadModel({ ...beam2d, ...change });
    expect(warnings).toEqual([expect.stringContaining(message)]);
  });

  test('an idle piece counts in the volume fraction', async () => {
    expect((await modelOf({ ...beam2d, ...island })).solidLimit).toBe(20);
  });
});

const examples = new URL('../../meshes/', import.meta.url);
const read = (file) => readFile(new URL(file, examples));

test.each([
  'bracket',
  'hook',
  'mbb',
  'cantilever-3d',
  ...['heat-sink', 'inverter', 'source-control'].flatMap((name) => [name, `${name}-3d`]),
])('the example %s loads cleanly', async (name) => {
  const { model, warnings } = await loadModel(
    readProblemText(await read(`${name}.json`), name),
    read,
  );
  expect(warnings).toEqual([]);
  expect(count(model.cells, Cell.kept)).toBeLessThan((model.solidLimit ?? 1) / 3);
});
