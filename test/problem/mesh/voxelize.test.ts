import fc from 'fast-check';
import { OctahedronGeometry, TorusGeometry } from 'three';
import { expect, test } from 'vitest';
import { meshShape } from '../../../src/problem/mesh/shape.ts';
import { cuboid, refusal, trianglesOf } from '../fixtures.ts';

const SIDE = 12;
const grid = { origin: [0, 0, 0], cellSize: 1, cells: [SIDE, SIDE, SIDE] };

function voxelize(triangles, on = grid) {
  const cells = [];
  const warnings = [];
  const shape = meshShape('part', Float64Array.from(triangles.flat(2)), (_, w) => warnings.push(w));
  shape.forEachCell(on, (x, y, z) => cells.push(x + SIDE * (y + SIDE * z)));
  return { cells, warnings };
}

function cellsWhere(holds) {
  const centre = (i) => [1, SIDE, SIDE ** 2].map((stride) => (Math.floor(i / stride) % SIDE) + 0.5);
  return Array.from({ length: SIDE ** 3 }, (_, i) => i).filter((i) => holds(centre(i)));
}

const within = (min, max) => (point) => point.every((c, k) => c > min[k] && c < max[k]);
const flip = (triangle) => triangle.toReversed();
const cube = cuboid([1, 1, 1], [11, 11, 11]);
const inCube = within([1, 1, 1], [11, 11, 11]);

test('an octahedron whose edges and tips lie on the rays', () => {
  const part = trianglesOf(new OctahedronGeometry(4.5).translate(5.5, 5.5, 5.5));
  const cells = cellsWhere((p) => p.reduce((sum, c) => sum + Math.abs(c - 5.5), 0) < 4.5);
  expect(voxelize(part)).toEqual({ cells, warnings: [] });
});

test('overlapping boxes, also past the grid, give their union', () => {
  const triple = (min, max) => fc.array(fc.integer({ min, max }), { minLength: 3, maxLength: 3 });
  const boxes = fc.tuple(triple(-2, 8), triple(1, 9)).map(([min, size]) => {
    return [min, min.map((c, k) => c + size[k])];
  });
  fc.assert(
    fc.property(fc.array(boxes, { minLength: 1, maxLength: 4 }), (all) => {
      const cells = cellsWhere((p) => all.some(([min, max]) => within(min, max)(p)));
      const part = all.flatMap(([min, max]) => cuboid(min, max));
      expect(voxelize(part)).toEqual({ cells, warnings: [] });
    }),
  );
});

test('an inner shell that faces inward is a cavity', () => {
  const part = [...cube, ...cuboid([4, 4, 4], [8, 8, 8]).map(flip)];
  const cells = cellsWhere((p) => inCube(p) && !within([4, 4, 4], [8, 8, 8])(p));
  expect(voxelize(part).cells).toEqual(cells);
});

test.each([
  ['inside out', cube.map(flip), undefined],
  ['a triangle twice', [...cube, cube[8]], undefined],
  ['a degenerate triangle', [...cube, [cube[0][0], cube[0][0], cube[3][1]]], undefined],
  ['a flipped triangle', cube.with(8, flip(cube[8])), undefined],
  ['two opposite faces flipped', cube.map((t, i) => (i < 4 ? flip(t) : t)), undefined],
  ['every triangle twice', [...cube, ...cube], undefined],
  ['every triangle from both sides', cube.flatMap((t) => [t, flip(t)]), undefined],
  ['a solid within it', [...cube, ...cuboid([4, 4, 4], [8, 8, 8])], undefined],
  [
    'a flipped face that shares no edge',
    cube.toSpliced(8, 2, ...cuboid([0.9, 0.9, 1], [11.1, 11.1, 11]).slice(8, 10).map(flip)),
    /flipped/,
  ],
  ['a missing face', cube.toSpliced(8, 2), /gaps/],
])('a cube with a flaw: %s', (_, part, warning) => {
  const warnings = warning ? [expect.stringMatching(warning)] : [];
  expect(voxelize(part)).toEqual({ cells: cellsWhere(inCube), warnings });
});

const hollow = (x) => [
  ...cuboid([x, x, x], [x + 7, x + 7, x + 7]),
  ...cuboid([x + 3, x + 3, x + 3], [x + 4, x + 4, x + 4]).map(flip),
];

test.each([
  ['one inside out', [...hollow(0), ...hollow(5).map(flip)]],
  ['both inside out', [...hollow(0), ...hollow(5)].map(flip)],
  ['some triangles flipped', [...hollow(0), ...hollow(5)].map((t, i) => (i % 5 ? t : flip(t)))],
])('hollow solids that overlap keep their overlap and their cavities, with %s', (_, part) => {
  const inBox = (low, high) => within([low, low, low], [high, high, high]);
  const cells = cellsWhere((p) =>
    [0, 5].some((x) => inBox(x, x + 7)(p) && !inBox(x + 3, x + 4)(p)),
  );
  expect(voxelize(part)).toEqual({ cells, warnings: [] });
});

test('outer faces given twice do not fill the gap between two plates', () => {
  const [left, right] = [cuboid([1, 1, 1], [3, 11, 11]), cuboid([9, 1, 1], [11, 11, 11])];
  const part = [...left, ...left.slice(2, 4), ...right, ...right.slice(0, 2)];
  const cells = cellsWhere((p) => inCube(p) && Math.abs(p[0] - 6) > 3);
  expect(voxelize(part)).toEqual({ cells, warnings: [] });
});

test('a stray point or line does not move the bounds', () => {
  const strays = [
    [0, 0, 0, 0, 0, 0, 0, 0, 0],
    [20, 0, 0, 30, 0, 0, 40, 0, 0],
  ];
  const { min, max } = meshShape('part', Float64Array.from([cube, strays].flat(3)), () => {});
  expect([min, max]).toEqual([
    [1, 1, 1],
    [11, 11, 11],
  ]);
});

const torus = trianglesOf(new TorusGeometry(3.7, 1.9, 12, 20).rotateX(0.4).translate(6, 6, 6));

test('a torus has its volume, whichever triangles are flipped', () => {
  const { cells } = voxelize(torus);
  expect(cells.length / (2 * Math.PI ** 2 * 3.7 * 1.9 ** 2)).toBeCloseTo(0.94, 1);
  fc.assert(
    fc.property(fc.func(fc.boolean()), (isFlipped) => {
      expect(voxelize(torus.map((t, i) => (isFlipped(i) ? flip(t) : t))).cells).toEqual(cells);
    }),
    { numRuns: 10 },
  );
});

test('cracks along every edge change no cell', () => {
  const shrink = ([a, b, c]) =>
    [a, b, c].map((p) => p.map((v, k) => 0.99 * v + (0.01 * (a[k] + b[k] + c[k])) / 3));
  expect(voxelize(torus.map(shrink))).toEqual({
    cells: voxelize(torus).cells,
    warnings: [expect.stringContaining('gaps')],
  });
});

test('a part far from the origin has the same cells, and a warning if f32 cannot hold it', () => {
  const far = torus.map((t) => t.map((p) => p.map((c) => c + 1e8)));
  const there = { ...grid, origin: [1e8, 1e8, 1e8] };
  expect(voxelize(far, there)).toEqual(voxelize(torus));
  const warnings = [];
  meshShape('part', Float32Array.from(far.flat(2)), (_, w) => warnings.push(w)).forEachCell(
    there,
    () => {},
  );
  expect(warnings[0]).toContain('binary STL rounds it to 8');
});

test('refuses three faces of a cube', async () => {
  const corner = cube.filter((_, i) => i % 4 < 2);
  expect(await refusal(() => voxelize(corner))).toContain('too open');
});

test('a flat mesh covers cells in 2D, at any height and on shared edges', () => {
  const square = cuboid([1, 1, 0], [9, 9, 7]).slice(8, 10);
  const flat = { origin: [0, 0], cellSize: 1, cells: [SIDE, SIDE] };
  expect(voxelize(square, flat).cells).toEqual(cellsWhere(within([1, 1, 0], [9, 9, 1])));
});

test('a crack along the centres of a flat mesh loses no cell', () => {
  const halves = [
    [
      [1, 1, 0],
      [9, 1, 0],
      [9, 8.999, 0],
    ],
    [
      [1, 1.001, 0],
      [9, 9.001, 0],
      [1, 9, 0],
    ],
  ];
  const flat = { origin: [0, 0], cellSize: 1, cells: [SIDE, SIDE] };
  expect(voxelize(halves, flat).cells).toEqual(cellsWhere(within([1, 1, 0], [9, 9, 1])));
});
