import fc from 'fast-check';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { arrowsOf } from '../../../src/export/report/figures/arrows.ts';
import { fieldFigure } from '../../../src/export/report/figures/field.ts';
import { Marked, markNodes } from '../../../src/export/report/figures/marks.ts';
import { flatSight, solidSight } from '../../../src/export/report/figures/sight.ts';
import { surfaceSight } from '../../../src/export/report/figures/surface-sight.ts';
import { rangeOf, rangeOnSurface } from '../../../src/export/report/peaks.ts';
import { figure } from '../../../src/export/report/words.ts';
import { sketchOf } from '../../../src/geometry/design-shape.ts';
import { loadModel } from '../../../src/problem/load.ts';
import { analysed, bar as barOf } from '../../verify/parts.ts';
import { bar, box } from './subjects.ts';

const SHEET = { width: 240, greatestHeight: 240, margin: 20 };
const cube = { origin: [100, -50, 20], cellSize: 0.5, cells: [12, 12, 12] };
const full = new Uint8Array(12 ** 3).fill(1);
const cubeSight = solidSight(cube, full, sketchOf(cube, full), SHEET);

function pixelOf(sight, at) {
  const { x, y } = sight.project(at);
  return Math.round(x) + sight.width * Math.round(y);
}

/** The colour at a point, and those of the key: the bar's twelve and any swatch. */
function readFigure(sight, { source }) {
  const { data, palette } = decode(Buffer.from(/base64,([^"]*)/.exec(source)[1], 'base64'));
  const key = [...source.matchAll(/rgb\((\d+) (\d+) (\d+)\)/g)].map((match) =>
    match.slice(1).map(Number),
  );
  return { key, colourAt: (at) => palette[data[pixelOf(sight, at)]] };
}

test('a field has the colours of its bar, and the ring is on its peak', () => {
  const grid = { origin: [5, 7], cellSize: 2, cells: [12, 6] };
  const sight = flatSight(grid, new Uint8Array(72).fill(1), SHEET);
  // (3, 4) × (x + 2y) / 5 has the length x + 2y, which is 24 at the far corner.
  const values = Float32Array.from({ length: 2 * 13 * 7 }, (_, i) => {
    const node = i >> 1;
    return ((3 + (i % 2)) * ((node % 13) + 2 * Math.floor(node / 13))) / 5;
  });
  const field = { name: 'u', location: 'node', components: 2, values };
  const markup = fieldFigure(sight, { field, ...rangeOf(grid, field, () => true) }, { title: 'u' });
  const { key, colourAt } = readFigure(sight, markup);
  for (let band = 0; band < 12; band++) {
    expect(colourAt([band + 0.5, (band + 0.5) / 2])).toEqual(key[band]);
  }
  expect(markup.source).toMatch(/class="ring" cx="220" cy="20".*the peak, 24 at \(29,\s19\)/s);
});

test('a cell above the recorded peak has a colour of its own', () => {
  const grid = { origin: [0, 0], cellSize: 1, cells: [3, 1] };
  const sight = flatSight(grid, Uint8Array.of(1, 1, 1), SHEET);
  const field = { name: 's', location: 'cell', components: 1, values: Float32Array.of(0, 0.1, 9) };
  const reading = { field, low: 0, peak: { value: 0.1, at: [1.5, 0.5] }, tolerance: 1e-5 };
  const { key, colourAt } = readFigure(sight, fieldFigure(sight, reading, { title: 's' }));
  expect([0.5, 1.5, 2.5].map((x) => colourAt([x, 0.5]))).toEqual([key[0], key[11], key[12]]);
});

test.each([2, 3])(
  'in %iD a field at the vertices of a shape is painted between them',
  async (d) => {
    const size = [12, 6, 4].slice(0, d);
    const { grid, surface } = await analysed(
      barOf(
        size,
        size.map(() => 1),
      ),
    );
    const sight = surfaceSight(
      grid,
      new Uint8Array(size.reduce((a, b) => a * b)).fill(1),
      surface,
      SHEET,
    );
    const values = Float32Array.from(surface.positions.filter((_, i) => i % 3 === 0));
    const field = { name: 'x', location: 'node', components: 1, values };
    const reading = { field, surface, ...rangeOnSurface(grid, surface.positions, field) };
    const { key, colourAt } = readFigure(sight, fieldFigure(sight, reading, { title: 'x' }));
    const hue = ([red, green, blue]) => [red / green, blue / green];
    for (let band = 0; band < 12; band++) {
      const expected = hue(key[band]).map((ratio) => expect.closeTo(ratio, 1));
      expect(hue(colourAt([band + 0.5, 3, 4].slice(0, d)))).toEqual(expected);
    }
  },
);

test('in 3D a pixel sees the cell under it, and the far faces are hidden', () => {
  const index = fc.integer({ min: 1, max: 10 });
  const property = fc.property(index, index, (i, j) => {
    const [u, v] = [i + 0.5, j + 0.5];
    expect(cubeSight.cells[pixelOf(cubeSight, [12, u, v])]).toBe(11 + 12 * i + 144 * j);
    expect(cubeSight.cells[pixelOf(cubeSight, [u, 0, v])]).toBe(i + 144 * j);
    expect(cubeSight.project([u, v, 12]).isHidden).toBe(false);
    expect(cubeSight.project([0, 4 + u / 2, v / 2]).isHidden).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('a support behind the part is marked, as hidden', () => {
  const node = ([x, y, z]) => x + 13 * (y + 13 * z);
  const [behind, before, neither] = [
    [0, 6, 6],
    [12, 6, 6],
    [6, 6, 12],
  ];
  const marks = markNodes(cubeSight, [behind, before].map(node));
  expect([behind, before, neither].map((at) => marks[pixelOf(cubeSight, at)])).toEqual([
    Marked.hidden,
    Marked.seen,
    0,
  ]);
});

test('arrows show a force as parallel, and a small torque as turning', async () => {
  const loads = [
    { region: box([40, 0], [40, 10]), force: [3, -4], case: 'force' },
    { region: box([18, 4], [20, 6]), torque: 5, case: 'torque' },
  ];
  const { model } = await loadModel({ ...bar, loads });
  const [pulled, turned] = model.loadCases.map(({ forces }) => arrowsOf(model.grid, forces));
  expect(pulled.length).toBeGreaterThan(0);
  for (const { at, vector } of pulled) {
    expect([at[0], vector[1] / vector[0]]).toEqual([expect.closeTo(20), expect.closeTo(-4 / 3)]);
  }
  expect(turned.length).toBeGreaterThan(2);
  for (const { at, vector } of turned) {
    expect((at[0] - 9.5) * vector[1] - (at[1] - 2.5) * vector[0]).toBeGreaterThan(0);
  }
});

test('a figure reads back as its value, to four digits', () => {
  const property = fc.property(
    fc.double({ min: -10, max: 10, noNaN: true }),
    fc.integer({ min: -12, max: 12 }),
    (mantissa, power) => {
      const value = mantissa * 10 ** power;
      const read = Number(figure(value).replaceAll('−', '-').replaceAll(',', ''));
      expect(Math.abs(read - value)).toBeLessThanOrEqual(5.0001e-4 * Math.abs(value));
    },
  );
  fc.assert(property, { seed: 1 });
});
