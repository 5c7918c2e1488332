import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toSvg } from '../../src/export/svg.ts';
import { cellShape } from '../../src/grid/grid.ts';
import { countPieces } from '../geometry/boundaries.ts';
import {
  designOf,
  distanceToSegment,
  drawn,
  randomDesigns,
  solidCount,
  unitGrid,
} from './designs.ts';
import { areaOf, readSvgLoops } from './mesh-checks.ts';

const svgOf = async (grid, design) => toSvg(grid, await drawn(grid, design));

test.each([1e-6, 1e-3, 1, 1e4])(
  'a ring is round and in place, with cells of size %d',
  async (size) => {
    const grid = { origin: [5000 * size, -10 * size], cellSize: size, cells: [50, 60] };
    const svg = await svgOf(
      grid,
      designOf(grid, ({ x, y }) => Math.abs(Math.hypot(x - 24.3, y - 35.1) - 16) < 5),
    );
    const loops = readSvgLoops(svg);
    expect(loops.length).toBe(2);
    [21, -11].forEach((radius, index) => {
      expect(areaOf(loops[index]) / (Math.PI * radius * Math.abs(radius) * size ** 2)).toBeCloseTo(
        1,
        2,
      );
      const radii = loops[index].map(([x, y]) => Math.hypot(x / size - 5024.3, y / size - 25.1));
      expect(Math.max(...radii.map((found) => Math.abs(found - Math.abs(radius))))).toBeLessThan(
        0.3,
      );
    });
  },
);

test('a bar across the grid stays a rectangle, and the view shows the grid with y up', async () => {
  const grid = { origin: [10, 20], cellSize: 2, cells: [16, 12] };
  const svg = await svgOf(
    grid,
    designOf(grid, ({ y }) => y > 2 && y < 10),
  );
  const loops = readSvgLoops(svg);
  expect(loops.map(areaOf)).toEqual([expect.closeTo(32 * 16, 1)]);
  const corners = loops[0].map((point) => point.map((c) => Number(c.toFixed(2))).join());
  expect(corners.sort()).toEqual(['10,24', '10,40', '42,24', '42,40']);
  expect(svg).toContain('viewBox="10 -44 32 24"');
  expect(svg).toContain('transform="scale(1,-1)"');
});

test('thin members keep their area', async () => {
  const grid = unitGrid(60, 30);
  const joints = [
    [0, 0, 0.5],
    [0, 30, 0.5],
    [33, 27, 0.5],
    [60, 12, 0.5],
  ];
  const design = designOf(grid, (point) =>
    joints.some((from, i) =>
      joints.slice(i + 1).some((to) => distanceToSegment(point, from, to) < 0.9),
    ),
  );
  const area = readSvgLoops(await svgOf(grid, design)).reduce((sum, loop) => sum + areaOf(loop), 0);
  expect(area / solidCount(design)).toBeCloseTo(1, 2);
});

test('random designs get one outline for each piece, and outlines never touch', async () => {
  await fc.assert(
    fc.asyncProperty(randomDesigns(2, 14), async ({ grid, design }) => {
      const loops = readSvgLoops(await svgOf(grid, design));
      const outlines = loops.filter((loop) => areaOf(loop) > 0);
      expect(outlines.length).toBe(countPieces(cellShape(grid), design, Math.SQRT2));
      const points = loops.flat();
      expect(new Set(points.map(String)).size).toBe(points.length);
      const isInside = (point: number[]) =>
        point.every((value, axis) => value >= 0 && value <= grid.cells[axis]);
      expect(points.every(isInside)).toBe(true);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a bar one cell wide is not necked at its joints', async () => {
  const grid = unitGrid(24, 11);
  const design = designOf(
    grid,
    ({ x, y }) => y === 5.5 || Math.hypot(Math.abs(x - 12) - 7, y - 5.5) < 4.2,
  );
  const [outline] = readSvgLoops(await svgOf(grid, design));
  const halfWidths = outline
    .filter(([x]) => Math.abs(x - 12) < 4)
    .map(([, y]) => Math.abs(y - 5.5));
  expect(Math.min(...halfWidths)).toBeGreaterThan(0.29);
});
