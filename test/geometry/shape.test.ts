import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { contour } from '../../src/geometry/contour.ts';
import { loopsOf } from '../../src/geometry/loops.ts';
import { measure } from '../../src/geometry/measure.ts';
import { partOfGrid } from '../../src/geometry/part.ts';
import { boundaryOfRegion } from '../../src/geometry/region.ts';
import { boundaryOf } from '../../src/geometry/shape.ts';
import { distanceToSegment, solidCount, unitGrid } from '../export/designs.ts';
import { shellsOf, trianglesOf, volumeOf } from '../export/mesh-checks.ts';
import { depthIn, expectMeshable, levelSetFrom, meshOf } from './boundaries.ts';
import { block, box, cylinder, distanceTo, exported, Manifold, objOf } from './parts.ts';

const halved = ({ cells }, times) => ({
  origin: cells.map(() => 0),
  cellSize: 2 ** -times,
  cells: cells.map((count) => count * 2 ** times),
});

describe('the boundary of a level set', () => {
  test.each([0, 1, 2])('follows its contour, on a grid halved %i times', async (times) => {
    const grid = unitGrid(16, 10, 10);
    const fine = halved(grid, times);
    // A ball, on a rod that is 2.4 of φ's cells thick.
    const levelSet = levelSetFrom(fine, (p) =>
      Math.max(
        3.2 - p.distanceTo(new Vector3(11.3, 5.2, 4.9)),
        1.2 * fine.cellSize - distanceToSegment(p, [2.2, 2.4, 3], [11, 5, 5]),
      ),
    );
    const given = meshOf(contour(levelSet));
    const found = meshOf(await boundaryOf(partOfGrid(grid), levelSet, expect.unreachable));
    expectMeshable(found);
    const middles = (mesh) => trianglesOf(mesh).map((face) => face.getMidpoint(new Vector3()));
    const errors = [
      ...middles(found).map(distanceTo(given)),
      ...middles(given).map(distanceTo(found)),
    ]
      .map((error) => error / fine.cellSize)
      .sort((a, b) => a - b);
    expect(errors[Math.floor(0.99 * errors.length)]).toBeLessThan(0.03);
    expect(errors.at(-1)).toBeLessThan(0.06);
    expect(Math.abs(volumeOf(found) / volumeOf(given) - 1)).toBeLessThan(0.005);
  });

  test.each([2, 3])(
    'in %iD ends on the true walls, with φ continued past its grid',
    async (dimension) => {
      const bounds = {
        min: [0, 0, 0].slice(0, dimension),
        max: [9.3, 6.6, 4.2].slice(0, dimension),
      };
      const part = { ...partOfGrid(unitGrid(...bounds.max.map(Math.ceil))), bounds };
      const short = unitGrid(...[9, 3, 2].slice(0, dimension));
      const { volume } = measure(
        await boundaryOf(
          part,
          levelSetFrom(short, ({ x }) => x - 2.4),
          expect.unreachable,
        ),
      );
      expect(volume).toBeCloseTo(6.9 * 6.6 * (bounds.max[2] ?? 1), 4);
    },
  );

  test('has no needless segment in 2D', async () => {
    const grid = unitGrid(40, 20);
    const levelSet = levelSetFrom(halved(grid, 1), ({ x, y }) => Math.hypot(x - 20.1, y - 3.2) - 7);
    const [loop] = loopsOf(await boundaryOf(partOfGrid(grid), levelSet, expect.unreachable));
    const lengths = loop.map(([x, y], i) =>
      Math.hypot(x - loop.at(i - 1)[0], y - loop.at(i - 1)[1]),
    );
    expect(Math.min(...lengths)).toBeGreaterThan(0.1);
    expect(Math.max(...lengths)).toBe(40);
  });

  test('is meshable for any smooth φ', async () => {
    const wave = fc.tuple(...Array(4).fill(fc.integer({ min: -120, max: 120 })));
    const property = fc.asyncProperty(
      fc.array(wave, { minLength: 3, maxLength: 5 }),
      async (waves) => {
        const grid = unitGrid(10, 8, 7);
        const levelSet = levelSetFrom(grid, ({ x, y, z }) =>
          waves.reduce(
            (sum, [a, b, c, d]) => sum + Math.sin((a * x + b * y + c * z + 3 * d) / 100),
            0.1,
          ),
        );
        const boundary = await boundaryOf(partOfGrid(grid), levelSet, expect.unreachable);
        expectMeshable(meshOf(boundary));
      },
    );
    await fc.assert(property, { seed: 3, numRuns: 15, endOnFailure: true });
  });
});

describe('a part is meshable and true', () => {
  test('with bores and bosses anywhere, and has its share of the true volume', async () => {
    const within = (side) => fc.integer({ min: 50, max: 10 * side - 50 }).map((n) => n / 10);
    const point = fc.tuple(within(32), within(20), within(16));
    const property = fc.asyncProperty(point, point, point, async (a, b, c) => {
      const axis = [
        [a[0], a[1], -2],
        [b[0], b[1], 18],
      ];
      const problem = block([32, 19.3, 15.5], {
        keepSolid: [cylinder(...axis, 4.5), { sphere: { center: c, radius: 3 } }],
        keepVoid: cylinder(...axis, 2),
      });
      const holds = ({ x, y, z }) =>
        Math.sin(x / 3 + c[0]) + Math.sin(y / 3 + a[2]) + Math.sin(z / 3 + b[2]) > 0;
      const { mesh, design, model, part } = await exported(problem, holds);
      expectMeshable(mesh);
      const share = solidCount(design) / model.cells.filter(Boolean).length;
      expect(Math.abs(volumeOf(mesh) / (share * part.volume) - 1)).toBeLessThan(0.003);
    });
    await fc.assert(property, { seed: 5, numRuns: 5, endOnFailure: true });
  });

  test('where bodies of one file touch', async () => {
    const read = (name) => readFileSync(new URL(name, import.meta.url));
    const files = { 'touching-bodies.stl': read('touching-bodies.stl') };
    const problem = JSON.parse(String(read('touching-bodies.json')));
    const { mesh, warnings } = await exported(problem, ({ x, y }) => x < 240 || y > 92, files);
    expect(warnings).toEqual([]);
    expectMeshable(mesh);
    expect(shellsOf(mesh)).toHaveLength(1);
  });

  test.each([10, 8])('where two boxes touch along an edge, under a lid from %d up', async (lid) => {
    const domain = [
      box([0, 0, 0], [24, 12, 4]),
      box([0, 0, 4], [12, 6, 10]),
      box([12, 6, 4], [24, 12, 10]),
    ];
    if (lid < 10) domain.push(box([0, 0, lid], [24, 12, 10]));
    const { mesh } = await exported(block([24, 12, 10], { domain }), () => true);
    expectMeshable(mesh);
    expect(volumeOf(mesh) / (24 * 12 * (12 - lid / 2))).toBeCloseTo(1, 3);
  });

  test.each([0.6, 0.1])('with a slit of %d mm, in cells of 2', async (width) => {
    const keepVoid = [box([6.1, -1, 6.2], [18, 9, 6.2 + width]), box([8, -1, 4], [10, 9, 8])];
    const { mesh } = await exported(block([24, 8, 12], { keepVoid }), () => true);
    expectMeshable(mesh);
    expect(depthIn(mesh)(new Vector3(13, 4, 6.2 + width / 2))).toBeCloseTo(-width / 2, 2);
  });

  test('with a kept skin, which is not dented where the design meets it', async () => {
    const size = [40, 20, 18.8];
    const problem = block(size, { keepSolid: { surface: box([0, 0, 0], size) } });
    const { mesh } = await exported(
      problem,
      ({ x, y, z }) => Math.sin((x + 2 * z) / 7) + Math.cos(y / 4) > 0.4,
    );
    expectMeshable(mesh);
    const [outer] = shellsOf(mesh).filter((shell) => volumeOf(shell) > 0);
    expect(volumeOf(outer)).toBeCloseTo(40 * 20 * 18.8, 2);
  });
});

test('a region is read as it is, turned outward, and refused if it is open', async () => {
  const solid = Manifold.cube([4, 3, 2]).subtract(Manifold.cube([1, 1, 1]).translate(1, 1, 0.5));
  const boundaryIn = (edit) =>
    boundaryOfRegion(
      { mesh: 'a.obj' },
      { grid: unitGrid(4, 3, 2), path: 'shape', readFile: async () => objOf(solid, edit) },
    );
  const boundary = await boundaryIn((all) => all.map((corners) => corners.reverse()));
  expect(measure(boundary)).toEqual({ volume: 23, pieces: 1, cavities: [expect.closeTo(1)] });
  await expect(boundaryIn((all) => all.slice(1))).rejects.toThrow(
    /^shape.*a\.obj.*not a closed surface/,
  );
});
