import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { to3mf } from '../../src/export/3mf.ts';
import { readMesh, smoothShape } from '../../src/index.ts';
import { designOf } from './designs.ts';

const grid = { origin: [100, -0.2, 0], cellSize: 0.003, cells: [6, 5, 4] };
const surface = await smoothShape(
  grid,
  designOf(grid, ({ x, y, z }) => x > y + z - 3),
);
const modelOf = (options) =>
  strFromU8(unzipSync(to3mf(grid, surface, options))['3D/3dmodel.model']);

test('the triangles come back in place, in a part that is small and far from the origin', async () => {
  const corners = await readMesh(to3mf(grid, surface, {}), 'design.3mf');
  expect(corners).toHaveLength(3 * surface.triangles.length);
  corners.forEach((value, i) => {
    const written = surface.positions[3 * surface.triangles[Math.floor(i / 3)] + (i % 3)];
    expect(Math.abs(value - written)).toBeLessThan(1e-5 * grid.cellSize);
  });
});

test.each([
  [undefined, 'millimeter'],
  ['m', 'meter'],
  ['cm', 'centimeter'],
  ['in', 'inch'],
])('a length in %s is declared as %s', (unit, word) => {
  expect(modelOf({ unit })).toContain(`<model unit="${word}"`);
});

test("the problem's name stays text", () => {
  const model = modelOf({ name: '"/><a>&\0' });
  expect(model).toContain('<metadata name="Title">&#34;/&#62;&#60;a&#62;&#38; </metadata>');
  expect(model).not.toContain('<a>');
});
