import fc from 'fast-check';
import { Box3, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { toStl } from '../../src/export/stl.ts';
import { cellShape, type Grid, positionOf } from '../../src/grid/grid.ts';
import { smoothShape } from '../../src/index.ts';
import {
  designOf,
  distanceToSegment,
  randomDesigns,
  solidCount,
  unitGrid,
} from '../export/designs.ts';
import {
  boundsOf,
  expectClosedManifold,
  isStout,
  type Mesh,
  readStl,
  shellsOf,
  trianglesOf,
  volumeOf,
} from '../export/mesh-checks.ts';
import { countPieces, depthIn } from './boundaries.ts';

async function meshOf(grid: Grid, design: Uint8Array) {
  const mesh = readStl(toStl(grid, await smoothShape(grid, design)));
  expectClosedManifold(mesh, isStout);
  return mesh;
}

async function expectSamePieces(grid: Grid, design: Uint8Array) {
  const mesh = await meshOf(grid, design);
  const outerShells = shellsOf(mesh).filter((shell) => volumeOf(shell) > 0);
  // The cell that joins two corners may touch a third piece, so there can be fewer. None is lost.
  expect(outerShells.length).toBeLessThanOrEqual(
    countPieces(cellShape(grid), design, Math.sqrt(3)),
  );
  const depthAt = depthIn(mesh);
  const centres = [...design.keys()]
    .filter((cell) => design[cell])
    .map((cell) => new Vector3(...positionOf(cellShape(grid), cell)).addScalar(0.5));
  expect(centres.filter((centre) => depthAt(centre) < -0.1)).toEqual([]);
  const box = new Box3(new Vector3(), new Vector3(...grid.cells));
  expect(mesh.vertices.filter((vertex) => !box.containsPoint(vertex))).toEqual([]);
}

function volumeError(mesh: Mesh, design: Uint8Array) {
  return Math.abs(volumeOf(mesh) / solidCount(design) - 1);
}

/** The area of the cut at `x`, by the divergence theorem. Triangles that cross it are clipped. */
function sectionAt(mesh: Mesh, x: number) {
  return trianglesOf(mesh).reduce((sum, triangle) => {
    const [a, b, c] = [triangle.a.x, triangle.b.x, triangle.c.x].sort((p, q) => p - q);
    if (x <= a) return sum;
    const share =
      x >= c ? 1 : x < b ? (x - a) ** 2 / (b - a) / (c - a) : 1 - (c - x) ** 2 / (c - b) / (c - a);
    return sum - share * triangle.getArea() * triangle.getNormal(new Vector3()).x;
  }, 0);
}

describe('is a closed manifold, round all its cells and with no member cut,', () => {
  test.each([2, 4])('for every pattern round a node, in a grid %i wide', async (side) => {
    const grid = unitGrid(side, side, side);
    for (let pattern = 0; pattern < 256; pattern++) {
      const design = designOf(grid, (centre) => {
        const offset = centre.subScalar(side / 2).toArray();
        const bit = offset.reduce((sum, value, axis) => sum + (Number(value > 0) << axis), 0);
        return offset.every((value) => Math.abs(value) < 1) && ((pattern >> bit) & 1) === 1;
      });
      await expectSamePieces(grid, design);
    }
  });

  test('for random designs', async () => {
    await fc.assert(
      fc.asyncProperty(randomDesigns(3, 7), ({ grid, design }) => expectSamePieces(grid, design)),
      { seed: 1, numRuns: 150 },
    );
  });

  test('for large blocks whose flat faces touch at edges and a corner', async () => {
    const grid = unitGrid(18, 18, 18);
    await expectSamePieces(
      grid,
      designOf(grid, ({ x, y, z }) => (x < 9 !== y < 9) !== z < 9),
    );
    await expectSamePieces(
      grid,
      designOf(grid, ({ x, y, z }) => x < 9 === y < 9 && y < 9 === z < 9),
    );
  });
});

test.each([0, 1, 2])('a design that is constant along axis %i has straight walls', async (axis) => {
  const property = fc.asyncProperty(
    randomDesigns(2, 9),
    fc.integer({ min: 1, max: 8 }),
    async (section, depth) => {
      const grid = unitGrid(...section.grid.cells.toSpliced(axis, 0, depth));
      const design = designOf(grid, (centre) => {
        const [u, v] = centre.floor().toArray().toSpliced(axis, 1);
        return section.design[u + section.grid.cells[0] * v] === 1;
      });
      const normals = trianglesOf(await meshOf(grid, design)).map((each) =>
        each.getNormal(new Vector3()),
      );
      const leans = normals.map((normal) => Math.abs(normal.getComponent(axis)));
      expect(leans.filter((lean) => lean > 1e-3 && lean < 1 - 1e-6)).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 20 });
});

test('a sphere is round, and lies where it should', async () => {
  const grid = { origin: [100, -7, 0.5], cellSize: 0.25, cells: [28, 28, 28] };
  const centre = new Vector3(14.2, 13.7, 14);
  const design = designOf(grid, (point) => point.distanceTo(centre) < 12);
  const mesh = await meshOf(grid, design);
  expect(volumeOf(mesh) / ((4 / 3) * Math.PI * 3 ** 3)).toBeCloseTo(1, 2);
  centre.multiplyScalar(0.25).add(new Vector3(...grid.origin));
  const errors = mesh.vertices.map((vertex) => Math.abs(vertex.distanceTo(centre) - 3));
  expect(Math.max(...errors)).toBeLessThan(0.4 * grid.cellSize);
  expect(Math.hypot(...errors) / Math.sqrt(errors.length)).toBeLessThan(0.08 * grid.cellSize);
});

test('a slanted strut shows no steps', async () => {
  const grid = unitGrid(44, 26, 20);
  const [from, to] = [new Vector3(5, 5, 5), new Vector3(39, 21, 15)];
  const distanceToAxis = (point: Vector3) => distanceToSegment(point, [...from], [...to]);
  const mesh = await meshOf(
    grid,
    designOf(grid, (point) => distanceToAxis(point) < 3),
  );
  const axis = to.clone().sub(from).normalize();
  const tilts = trianglesOf(mesh)
    .filter(({ a }) => a.x > 12 && a.x < 32)
    .map((triangle) => triangle.getNormal(new Vector3()).dot(axis) ** 2);
  expect(Math.sqrt(tilts.reduce((sum, tilt) => sum + tilt) / tilts.length)).toBeLessThan(0.07);
  expect(
    Math.max(...mesh.vertices.map((vertex) => Math.abs(distanceToAxis(vertex) - 3))),
  ).toBeLessThan(0.3);
});

test('a truss of members two cells thick keeps its volume', async () => {
  const grid = unitGrid(40, 20, 20);
  const joints = [
    [0, 2, 0],
    [0, 18, 1],
    [0, 10, 19],
    [22, 9, 17],
    [20, 3, 3],
    [40, 10, 4],
  ];
  const design = designOf(grid, (point) =>
    joints.some((from, i) =>
      joints.slice(i + 1).some((to) => distanceToSegment(point, from, to) < 1.1),
    ),
  );
  expect(volumeError(await meshOf(grid, design), design)).toBeLessThan(0.005);
});

test.each([
  [1, 0.35],
  [2, 2.6],
])('a bar %i thick between two blocks keeps a section of %d', async (thickness, section) => {
  const grid = unitGrid(24, 8, 8);
  const isInBar = (value: number) => value > 3 && value < 3 + thickness;
  const design = designOf(
    grid,
    ({ x, y, z }) =>
      x < 4 || (isInBar(y) && isInBar(z)) || new Vector3(x - 20, y - 4, z - 4).length() < 3.5,
  );
  const mesh = await meshOf(grid, design);
  const sections = Array.from({ length: 30 }, (_, step) => sectionAt(mesh, 3.25 + step / 2));
  expect(Math.min(...sections)).toBeGreaterThan(section);
});

test.each([
  ['a single cell', ({ x, y, z }: Vector3) => x === 4.5 && y === 4.5 && z === 4.5],
  ['a cell in a corner', ({ x, y, z }: Vector3) => x + y + z < 2],
  ['a sheet one cell thick', ({ x, y }: Vector3) => x - y === 0 || x - y === 1],
])('%s keeps its volume', async (_, holds) => {
  const grid = unitGrid(9, 9, 9);
  const design = designOf(grid, holds);
  expect(volumeError(await meshOf(grid, design), design)).toBeLessThan(0.01);
});

test.each([0, 2])(
  'a plate %i cells from the border keeps flat faces and a round bore',
  async (gap) => {
    const grid = unitGrid(30 + 2 * gap, 30 + 2 * gap, 8 + 2 * gap);
    const plate = new Box3(new Vector3(), new Vector3(30, 30, 8)).translate(
      new Vector3(gap, gap, gap),
    );
    const radiusOf = ({ x, y }: Vector3) => Math.hypot(x - 15 - gap, y - 15 - gap);
    const mesh = await meshOf(
      grid,
      designOf(grid, (point) => plate.containsPoint(point) && radiusOf(point) > 6),
    );
    // Free faces move out a little, for the volume that their rims lose.
    const { min, max } = boundsOf(mesh);
    expect(Math.max(min.distanceTo(plate.min), max.distanceTo(plate.max))).toBeLessThanOrEqual(
      gap && 0.05,
    );
    const topArea = trianglesOf(mesh)
      .filter(({ a, b, c }) => [a, b, c].every(({ z }) => max.z - z < 0.01))
      .reduce((sum, triangle) => sum + triangle.getArea(), 0);
    const rim = gap && 0.5;
    expect(topArea / ((30 - 2 * rim) ** 2 - Math.PI * (6 + rim) ** 2)).toBeCloseTo(1, 1);
    const bore = mesh.vertices.filter((vertex) => max.z - vertex.z < 0.6 && radiusOf(vertex) < 6.3);
    expect(bore.length).toBeGreaterThanOrEqual(36);
    expect(Math.min(...bore.map(radiusOf))).toBeGreaterThan(5.8);
  },
);

test('stays manifold as far from the origin as float32 allows, and refuses to go farther', async () => {
  const [{ design }] = fc.sample(
    fc.record({ design: fc.uint8Array({ max: 1, minLength: 512, maxLength: 512 }) }),
    { seed: 2, numRuns: 1 },
  );
  const gridAt = (low: number) => ({ origin: [low, -low, low], cellSize: 0.01, cells: [8, 8, 8] });
  expect((await meshOf(gridAt(1300), design)).faces.length).toBeGreaterThan(1000);
  await expect(meshOf(gridAt(1e5), design)).rejects.toThrow(/nearer to the origin/);
});
