import { expect, test } from 'vitest';
import { draw } from '../../src/worker/drawing/draw.ts';

const grid = { origin: [10, 0, 0], cellSize: 2, cells: [4, 2, 2] };
const design = new Uint8Array(16).map((_, cell) => Number(cell % 4 < 3));
const along = (axis, values) => values.filter((_, i) => i % 3 === axis);

test('a section keeps the cells up to its plane, and closes them', async () => {
  const { positions } = await draw({
    grid,
    design,
    blocky: true,
    section: { axis: 0, share: 0.5 },
  });
  expect(Math.max(...along(0, positions))).toBe(14);
  expect(positions.length / 18).toBe(6 * 4);
});

test('colours and displacements come from the solid, whatever the void holds', async () => {
  const values = new Float32Array(3 * 45).map((_, i) => {
    const x = Math.floor(i / 3) % 5;
    return i % 3 === 2 ? (x === 4 ? 1e6 : x) : 0;
  });
  const field = { name: 'u', location: 'node', components: 3, values };
  const shape = await draw({
    grid,
    design,
    blocky: true,
    displacement: field,
    colour: { field, scale: 'full' },
  });
  expect(shape.paint).toMatchObject({ low: 0, high: 3 });
  expect(along(2, shape.displacements)).toEqual(along(0, shape.positions).map((x) => (x - 10) / 2));
});

test('a smooth 2D shape leaves its holes open, and fills an island inside one', async () => {
  const ringOf = (cell) =>
    Math.max(Math.abs((cell % 30) - 14.5), Math.abs(Math.floor(cell / 30) - 14.5));
  const rings = new Uint8Array(900).map((_, cell) =>
    Number(ringOf(cell) > 11 || (ringOf(cell) > 3 && ringOf(cell) < 7)),
  );
  const { positions: p } = await draw({
    grid: { origin: [0, 0], cellSize: 1, cells: [30, 30] },
    design: rings,
  });
  let area = 0;
  for (let i = 0; i < p.length; i += 9) {
    area +=
      Math.abs(
        (p[i + 3] - p[i]) * (p[i + 7] - p[i + 1]) - (p[i + 6] - p[i]) * (p[i + 4] - p[i + 1]),
      ) / 2;
  }
  expect(area / rings.reduce((a, b) => a + b)).toBeCloseTo(1, 2);
});

test('a surface is drawn as it is, with sharp edges and its own fields', async () => {
  // Two triangles at a right angle.
  const positions = Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1);
  const surface = { positions, triangles: Uint32Array.of(0, 1, 2, 1, 0, 3) };
  const field = { components: 1, values: Float32Array.of(0, 2, 10, 30) };
  const grid = { origin: [0, 0, 0], cellSize: 1, cells: [1, 1, 1] };
  const { normals, paint } = await draw({
    grid,
    surface,
    colour: { field, scale: 'peaked', top: 10 },
  });
  expect([...normals].map((x) => x + 0)).toEqual([
    0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 1, 0, 0, 1, 0, 0, 1, 0,
  ]);
  expect([paint.high, ...paint.levels]).toEqual([10, 0, 51, 255, 51, 0, 255]);
});

test('a 2D part’s move out of its plane is drawn on a slant, and sways', async () => {
  const positions = Float64Array.of(0, 0, 0, 9, 0, 0, 0, 9, 0);
  const { displacements, sway, paint } = await draw({
    grid: { origin: [0, 0], cellSize: 1, cells: [9, 9] },
    surface: { positions, triangles: Uint32Array.of(0, 1, 2) },
    mode: { components: 3, values: Float32Array.of(0, 0, 0, 0, 0, 1, 0, 0, 0) },
  });
  expect(Math.hypot(displacements[3], displacements[4])).toBeCloseTo(1, 1);
  expect([displacements[5], ...paint.levels]).toEqual([0, 0, 255, 0]);
  expect(sway).toBeGreaterThan(0);
});
