import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cellShape } from '../../src/grid/grid.ts';
import { findPieces } from '../../src/grid/pieces.ts';
import { loadModel } from '../../src/problem/load.ts';
import { beam2d, beam3d, box, cuboid, refusal, serving } from './fixtures.ts';

const plate = {
  ...beam2d,
  domain: box([0, 0], [20, 10]),
  resolution: 20,
  supports: [{ region: box([0, 0], [0, 10]), fix: ['x', 'y'] }],
  loads: [{ region: box([20, 0], [20, 10]), force: [0, -1] }],
  volumeFraction: 1,
};
const ends = [box([0, 0], [4, 10]), box([16, 0], [20, 10])];
const disc = (center, radius) => ({ sphere: { center, radius } });
const strip = (from, to, radius) => ({ cylinder: { from, to, radius } });
const advised = (message) => Number(/needs a resolution of (\d+)/.exec(message)[1]);
const piecesOf = ({ grid, cells }) => findPieces(cellShape(grid), cells).count;

/** The model at the resolution that a message asks for, which must then be clean. */
async function heeding(message, problem, files?) {
  const loaded = await loadModel({ ...problem, resolution: advised(message) }, files);
  expect(loaded.warnings).toEqual([]);
  return loaded.model;
}

describe('a wall thinner than a cell', () => {
  test.each([
    ['a web', { domain: [...ends, box([4, 5], [16, 5.25])] }, 80],
    ['what a cut leaves', { keepVoid: [box([4, 0], [16, 5]), box([4, 5.4], [16, 10])] }, 50],
    ['a neck between holes', { keepVoid: [disc([10, 0], 4.9), disc([10, 10], 4.9)] }, 112],
    ['a slanted strip', { domain: [...ends, strip([3, 1], [17, 9], 0.3)] }, 53],
  ])('that parts the domain is named in the refusal: %s', async (_, change, about) => {
    const problem = { ...plate, ...change };
    const message = await refusal(() => loadModel(problem));
    expect(message).toMatch(/no material joins to a support\. The cause may be that domain/);
    expect(advised(message) / about).toBeCloseTo(1, 0);
    expect(piecesOf(await heeding(message, problem))).toBe(1);
  });

  test('at any slant and place is joined by faces at the resolution advised', async () => {
    const real = (min, max) => fc.double({ min, max, noNaN: true });
    const property = fc.asyncProperty(real(1, 9), real(1, 9), real(0.1, 0.4), async (a, b, r) => {
      const problem = { ...plate, domain: [...ends, strip([2, a], [18, b], r)] };
      const said = await loadModel(problem).then(
        ({ warnings }) => warnings[0],
        ({ message }) => message,
      );
      expect(piecesOf(await heeding(said, problem))).toBe(1);
    });
    await fc.assert(property, { numRuns: 20 });
  });

  const lowBar = box([0, 0], [20, 3]);
  test.each([
    [
      { domain: [...ends, lowBar, box([4, 8], [16, 8.4]), box([9, 7], [11, 9])] },
      'domain: has a wall 0.4 thick at',
    ],
    [
      { domain: [...ends, box([4, 5.2], [16, 5.7])] },
      'make it a whole cell thick; it needs a resolution of 41',
    ],
    [
      { keepSolid: [box([2, 2], [4, 8]), strip([4, 3], [15, 7], 0.25)] },
      'keepSolid: has a wall 0.5 thick',
    ],
    [
      { keepVoid: [disc([10, 5], 2), strip([10, 5], [13, 10], 0.2)] },
      'keepVoid: has a slot 0.4 wide',
    ],
    [
      { domain: [lowBar, box([0, 0], [9.8, 10]), box([10.1, 0], [20, 10])] },
      'domain: has a slot 0.3 wide at (9.9,',
    ],
  ])('gives a warning where the problem can run: %#', async (change, warning) => {
    const problem = { ...plate, ...change };
    const { warnings } = await loadModel(problem);
    const message = warnings.find((each) => each.includes(warning));
    expect(message, warnings.join('\n')).toBeDefined();
    await heeding(message, problem);
  });

  test('is found in a tube, which is then closed all round', async () => {
    const [outer, inner] = [5, 4.6].map((radius) => strip([0, 5, 5], [12, 5, 5], radius));
    const problem = {
      ...beam3d,
      domain: outer,
      keepVoid: inner,
      resolution: 12,
      supports: [{ region: box([0, 0, 0], [0, 10, 10]), fix: ['x', 'y', 'z'] }],
      loads: [{ region: box([12, 0, 0], [12, 10, 10]), force: [0, 0, 1] }],
    };
    const { warnings } = await loadModel(problem);
    const model = await heeding(warnings[0], problem);
    const [nx, ny] = model.grid.cells;
    const { labels } = findPieces(
      cellShape(model.grid),
      model.cells.map((cell) => Number(!cell)),
    );
    const bore = labels[nx * (ny + 1) * (ny >> 1)];
    expect(piecesOf(model)).toBe(1);
    expect([0, labels[0]]).not.toContain(bore);
  });

  const flat = (min, max) => cuboid([...min, 0], [...max, 0]).slice(8, 10);
  const deep = (min, max) => cuboid([...min, 0], [...max, 4]);
  test.each([
    ['a flat mesh', flat, plate],
    [
      'a mesh',
      deep,
      {
        ...plate,
        supports: [{ region: box([0, 0, 0], [0, 10, 4]), fix: ['x', 'y', 'z'] }],
        loads: [{ region: box([20, 0, 0], [20, 10, 4]), force: [0, 1, 0] }],
      },
    ],
  ])('is found in %s', async (_, solid, base) => {
    const problem = { ...base, domain: { mesh: 'part.stl' } };
    const blocks = [...solid([0, 0], [4, 10]), ...solid([16, 0], [20, 10])];
    const web = solid([4, 5], [16, 5.25]);
    const files = serving([...blocks, ...web]);
    const message = await refusal(() => loadModel(problem, files));
    expect(message).toMatch(/has a wall 0.25 thick at \(.*5.1.* resolution of 81$/);
    expect(piecesOf(await heeding(message, problem, files))).toBe(1);

    const kept = { ...base, domain: problem.domain, keepSolid: { mesh: 'web.stl' } };
    const both = (path) => serving(path === 'web.stl' ? web : solid([0, 0], [20, 10]))();
    const missed = await refusal(() => loadModel(kept, both));
    expect(missed).toMatch(/^keepSolid.mesh \(web.stl\): selects nothing: it is thinner/);
    await heeding(missed, kept, both);
  });
});

test('corners, wedges, holes and walls of one cell are not thin', async () => {
  const real = (min, max) => fc.double({ min, max, noNaN: true });
  const property = fc.asyncProperty(real(3.2, 6.8), real(1.2, 2), real(3, 7), async (y, r, b) => {
    for (const change of [
      { keepVoid: disc([10.3, y], r) },
      { keepVoid: disc([10.3, 10 + r], 1.5 * r + 1) },
      { keepSolid: strip([5, y], [15, b], r) },
      { domain: [...ends, box([4, y], [16, y + 1])] },
    ]) {
      expect((await loadModel({ ...plate, ...change })).warnings).toEqual([]);
    }
  });
  await fc.assert(property);
});

describe('of a mesh with several flaws,', () => {
  const bar = {
    ...beam3d,
    domain: { mesh: 'part.stl' },
    units: { length: 'mm' },
    material: 'PLA',
    resolution: 40,
    supports: [{ region: box([0, 0, 0], [0, 10, 10]), fix: ['x', 'y', 'z'] }],
    loads: [{ region: box([30, 0, 0], [30, 10, 10]), force: [0, 0, -50] }],
  };
  const block = cuboid([0, 0, 0], [40, 10, 10]);
  const film = cuboid([18, 9, 7], [22, 14, 7.01]);
  const tab = cuboid([5, 10, 0], [15, 14, 0.3]);
  const warningsOf = async (...solids) => (await loadModel(bar, serving(solids.flat()))).warnings;

  test('a rib along the load path is named, and not a film', async () => {
    expect(await warningsOf(block, film, cuboid([5, 9, 3.6], [35, 20, 4.2]))).toEqual([
      expect.stringMatching(/a wall 0.6 mm thick at .* 3.9\). Cells of 1 mm lose .* of 67$/),
    ]);
  });

  test('a film, a small tab and a fin beyond the load draw no warning', async () => {
    expect(await warningsOf(block, film, tab, cuboid([34, 9, 3.6], [40, 30, 4.2]))).toEqual([]);
  });

  test('separate parts are named, and `body` picks one', async () => {
    const files = serving([
      ...cuboid([0, 0, 0], [20, 10, 10]),
      ...tab,
      ...cuboid([28, 0, 0], [40, 10, 10]),
    ]);
    const message = await refusal(() => loadModel(bar, files));
    expect(message).toMatch(/domain.mesh \(part.stl\) holds separate parts/);
    expect(message).not.toContain('wall');
    const first = {
      ...bar,
      domain: { ...bar.domain, body: 1 },
      loads: [{ ...bar.loads[0], region: box([20, 5, 5]) }],
    };
    expect((await loadModel(first, files)).model.grid.cells).toEqual([40, 20, 20]);
  });

  test('a foil that carries the load is given no resolution that cannot be had', async () => {
    const halves = [cuboid([0, 0, 0], [20, 10, 10]), cuboid([28, 0, 0], [40, 10, 10])];
    const message = await refusal(() => warningsOf(...halves, cuboid([19, 0, 5], [29, 10, 5.02])));
    expect(message).toMatch(/a wall 0.02 mm thick .* too thin for any grid/);
  });
});
