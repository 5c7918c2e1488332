import fc from 'fast-check';
import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { contour } from '../../src/geometry/contour.ts';
import { loopsOf } from '../../src/geometry/loops.ts';
import { measure } from '../../src/geometry/measure.ts';
import { nodeShape, positionOf } from '../../src/grid/grid.ts';
import { unitGrid } from '../export/designs.ts';
import { areaOf, expectClosedManifold } from '../export/mesh-checks.ts';
import { countPieces, levelSetFrom, meshOf } from './boundaries.ts';

/** Any values, zeros among them, within a layer of void. */
const noise = (dimension, side) => {
  const grid = unitGrid(...Array(dimension).fill(side));
  const length = (side + 1) ** dimension;
  const draws = fc.array(fc.integer({ min: -4, max: 5 }), { minLength: length, maxLength: length });
  const isOuter = (node) =>
    positionOf(nodeShape(grid), node).some((c, k) => k < dimension && c % side === 0);
  return draws.map((all) => ({
    grid,
    values: Float32Array.from(all, (value, node) => (isOuter(node) ? -1 : value)),
  }));
};

test.each([
  [2, 9],
  [3, 6],
])('in %iD any φ gives a closed manifold, with the pieces of its nodes', (dimension, side) => {
  const property = fc.property(noise(dimension, side), ({ grid, values }) => {
    const boundary = contour({ grid, values });
    if (dimension === 3) expectClosedManifold(meshOf(boundary), (face) => face.getArea() > 0);
    else expect(loopsOf(boundary).flat()).toHaveLength(boundary.facets.length / 2);
    const inside = Uint8Array.from(values, (value) => Number(value > 0));
    expect(measure(boundary).pieces).toBe(countPieces(nodeShape(grid), inside, Math.SQRT2));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([2, 3])('in %iD each vertex is at the linear zero on its edge', (dimension) => {
  const [{ grid, values }] = fc.sample(noise(dimension, 6), { seed: 2, numRuns: 1 });
  const { positions, edges } = contour({ grid, values });
  expect(edges.length).toBeGreaterThan(20);
  for (let vertex = 0; 2 * vertex < edges.length; vertex++) {
    const [inside, outside] = edges.subarray(2 * vertex);
    const [from, to] = [inside, outside].map((n) => new Vector3(...positionOf(nodeShape(grid), n)));
    expect([values[inside] > 0, values[outside] > 0, from.distanceTo(to)]).toEqual([
      true,
      false,
      1,
    ]);
    const zero = from.lerp(
      to,
      Math.min(0.999, values[inside] / (values[inside] - values[outside])),
    );
    const found = new Vector3(...positions.subarray(dimension * vertex, dimension * (vertex + 1)));
    expect(found.distanceTo(zero)).toBeLessThan(1e-6);
  }
});

test('the volumes of a hollow ball converge at second order', () => {
  const [coarse, fine] = [16, 32].map((count) => {
    const grid = { origin: [100, -3, 7], cellSize: 8 / count, cells: [count, count, count] };
    const centre = new Vector3(104.1, 1.2, 10.9);
    const found = measure(
      contour(levelSetFrom(grid, (p) => 0.75 - Math.abs(p.distanceTo(centre) - 2.75))),
    );
    expect([found.pieces, found.cavities.length]).toEqual([1, 1]);
    const ball = (radius) => (4 / 3) * Math.PI * radius ** 3;
    return [(found.volume + found.cavities[0]) / ball(3.5) - 1, found.cavities[0] / ball(2) - 1];
  });
  for (const k of [0, 1]) expect(coarse[k] / fine[k]).toBeCloseTo(4, 0);
});

test('a ring has a loop each way, and no cavity', () => {
  const ring = contour(
    levelSetFrom(unitGrid(50, 50), ({ x, y }) => 5 - Math.abs(Math.hypot(x - 25, y - 24.3) - 15)),
  );
  const areas = loopsOf(ring).map((loop) => areaOf(loop) / Math.PI);
  expect(areas).toEqual([expect.closeTo(400, 0), expect.closeTo(-100, 0)]);
  expect(measure(ring)).toEqual({
    volume: expect.closeTo(300 * Math.PI, 0),
    pieces: 1,
    cavities: [],
  });
});
