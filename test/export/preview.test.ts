import { decode } from 'fast-png';
import type { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { toPreviewPng } from '../../src/export/preview.ts';
import type { Grid } from '../../src/grid/grid.ts';
import { designOf, drawn, unitGrid } from './designs.ts';

/** The pixels that show the part, which alone is clearly blue, as fractions from the upper left. */
async function partOf(grid: Grid, holds: (centre: Vector3) => boolean) {
  const { width, height, data } = decode(
    toPreviewPng(grid, await drawn(grid, designOf(grid, holds))),
  );
  const part = { width, pixels: 0, x: 0, y: 0, shades: new Set<number>() };
  for (let pixel = 0; pixel < width * height; pixel++) {
    if (data[3 * pixel + 2] - data[3 * pixel] < 28) continue;
    part.pixels++;
    part.x += (pixel % width) / width;
    part.y += pixel / width / height;
    part.shades.add(data[3 * pixel]);
  }
  return { ...part, x: part.x / part.pixels, y: part.y / part.pixels };
}

test('a 2D picture is upright and antialiased, and leaves holes open', async () => {
  const grid = unitGrid(80, 40);
  const ring = await partOf(grid, ({ x, y }) => Math.abs(Math.hypot(x - 20, y - 28) - 7.5) < 2.5);
  expect(ring.width).toBe(1200);
  expect(ring.pixels / (await partOf(grid, () => true)).pixels).toBeCloseTo(
    (75 * Math.PI) / 3200,
    2,
  );
  expect(ring.x).toBeLessThan(0.3);
  expect(ring.y).toBeLessThan(0.35);
  expect(ring.shades.size).toBeGreaterThan(20);
});

test('a 3D picture is shaded, with z up and x to the right', async () => {
  const grid = { origin: [5, -3, 40], cellSize: 0.01, cells: [24, 24, 24] };
  const ballAt = (x0: number, z0: number) =>
    partOf(grid, ({ x, y, z }) => Math.hypot(x - x0, y - 12, z - z0) < 5);
  const [high, right] = [await ballAt(12, 18), await ballAt(18, 12)];
  expect(high.x).toBeCloseTo(0.5, 2);
  expect(high.y).toBeLessThan(0.4);
  expect(right.x).toBeGreaterThan(0.6);
  expect(right.shades.size).toBeGreaterThan(80);
});

test.each([[[5, 3]], [[5, 3, 2]], [[300, 1]], [[1, 1, 300]]])(
  'an empty grid %j shows no part',
  async (cells) => {
    expect((await partOf(unitGrid(...cells), () => false)).pixels).toBe(0);
  },
);
