import fc from 'fast-check';
import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { cellShape } from '../../src/grid/grid.ts';
import { findPieces } from '../../src/grid/pieces.ts';
import { solidCount } from '../export/designs.ts';
import {
  areaOf,
  boundsOf,
  expectClosedManifold,
  shellsOf,
  trianglesOf,
  volumeOf,
} from '../export/mesh-checks.ts';
import { block, box, cylinder, distanceTo, exported, genusOf, Manifold, objOf } from './parts.ts';

/** In mm: how far remeshing, which treats the halves apart, may move the surface. */
const REMESHING = 0.04 * 2;

const waves = ({ x, y, z }) => Math.sin(x / 4) + Math.cos(z / 3) + Math.abs(y - 10) / 6 > 0.3;

test('a solid domain of several boxes comes out as itself, between the planes of the grid', async () => {
  const domain = [box([0, 0, 0], [40, 9.3, 10.7]), box([0, 9.3, 0], [12.9, 20.4, 10.7])];
  const { mesh } = await exported(block([40, 9.3, 10.7], { domain }), () => true);
  expectClosedManifold(mesh);
  expect(volumeOf(mesh) / (10.7 * (40 * 9.3 + 12.9 * 11.1))).toBeCloseTo(1, 5);
  expect(boundsOf(mesh).max.distanceTo(new Vector3(40, 20.4, 10.7))).toBeLessThan(1e-5);
  expect(genusOf(mesh)).toBe(0);
});

test('a solid ball comes out round', async () => {
  const ball = { sphere: { center: [10, 10, 10], radius: 10 } };
  const supports = [{ region: box([0, 0, 0], [4, 20, 20]), fix: ['x', 'y', 'z'] }];
  const loads = [{ region: box([16, 0, 0], [20, 20, 20]), force: [0, 0, 1] }];
  const { mesh } = await exported(
    block([20, 20, 20], { domain: ball, supports, loads }),
    () => true,
  );
  expectClosedManifold(mesh);
  const radii = mesh.vertices.map((vertex) => vertex.distanceTo(new Vector3(10, 10, 10)));
  expect(Math.min(...radii)).toBeGreaterThan(9.99);
  expect(Math.max(...radii)).toBeLessThan(10.0001);
});

test('a symmetric design has a symmetric shape', async () => {
  const keepVoid = cylinder([25, 10, 0], [25, 10, 16], 3.3);
  const { mesh } = await exported(block([40, 20, 16], { keepVoid }), waves);
  const mirrored = mesh.vertices.map(({ x, y, z }) => new Vector3(x, 20 - y, z));
  expect(Math.max(...mirrored.map(distanceTo(mesh)))).toBeLessThan(REMESHING);
});

test.each([
  [20.8, 10],
  [21.2, 11],
])(
  'a symmetric part %d wide, in cells of 2, is symmetric about its own middle',
  async (width, plane) => {
    const keepSolid = box([38, 0, 0], [40, width, 16]);
    const problem = block([40, width, 16], { symmetry: ['y'], keepSolid });
    const { mesh } = await exported(problem, (p) => waves({ ...p, y: p.y - plane + 10 }));
    const mirrored = mesh.vertices.map(({ x, y, z }) => new Vector3(x, width - y, z));
    expect(Math.max(...mirrored.map(distanceTo(mesh)))).toBeLessThan(REMESHING);
  },
);

test.each(['x', 'y', 'z'])('a design extruded along %s has straight walls', async (extrude) => {
  const ends = [box([0, 0, 0], [2, 20, 16]), box([38, 0, 0], [40, 20, 16])];
  const keepSolid = extrude === 'x' ? box([0, 0, 0], [40, 20, 2]) : ends;
  const problem = block([40, 20, 16], { extrude, keepSolid });
  const { mesh, design } = await exported(problem, (p) => waves({ ...p, [extrude]: 4 }));
  expectClosedManifold(mesh);
  const leans = trianglesOf(mesh).map((triangle) => triangle.getNormal(new Vector3())[extrude]);
  expect(leans.filter((lean) => Math.abs(lean) > 1e-3 && Math.abs(lean) < 1 - 1e-6)).toEqual([]);
  expect(volumeOf(mesh) / (8 * solidCount(design))).toBeCloseTo(1, 1);
});

const plate = Manifold.cube([40, 20, 15.2]).subtract(Manifold.sphere(6, 24).translate(20, 0, 8));
const jitter = (triangles) =>
  triangles.map((corners, i) => corners.map((p) => p.map((c) => c + 2e-5 * Math.sin(i))));

test.each([
  ['inside out', (triangles) => triangles.map((corners) => corners.reverse())],
  ['closed only once it is welded', jitter],
])('a mesh that is %s is followed', async (_, edit) => {
  const problem = block([40, 20, 15.2], { domain: { mesh: 'part.obj' } });
  const { mesh, warnings } = await exported(problem, () => true, {
    'part.obj': objOf(plate, edit),
  });
  expect(warnings).toEqual([]);
  expect(volumeOf(mesh) / plate.volume()).toBeCloseTo(1, 4);
});

test.each(['domain', 'keepSolid', 'keepVoid'])(
  'an open mesh as %s follows its cells with a warning, and the other regions stay true',
  async (field) => {
    const solid = field === 'domain' ? plate : Manifold.sphere(5, 24).translate(12, 10, 12);
    const files = {
      'open.obj': objOf(solid, (all) =>
        all.toSorted((a, b) => a[0][0] - b[0][0]).toSpliced(all.length / 2, 1),
      ),
    };
    const problem = block([40, 20, 16], { [field]: { mesh: 'open.obj' } });
    problem.keepVoid = [problem.keepVoid ?? [], cylinder([32, 10, 0], [32, 10, 16], 3)];
    const { mesh, design, warnings } = await exported(problem, () => true, files);
    expect(warnings).toEqual([expect.stringMatching(`^${field}.*open.obj.*follows its cells`)]);
    expectClosedManifold(mesh);
    expect(shellsOf(mesh)).toHaveLength(1);
    expect(volumeOf(mesh) / (8 * solidCount(design))).toBeCloseTo(1, 1);
    expect(distanceTo(mesh)(new Vector3(32, 10, 8))).toBeCloseTo(3, 1);
  },
);

test('a slot that the cells miss and that cuts the part is told', async () => {
  const domain = [box([0, 0, 0], [20, 8, 8]), box([20.6, 0, 0], [40, 8, 8])];
  const { mesh, warnings } = await exported(block([40, 8, 8], { domain }), () => true);
  expect(shellsOf(mesh)).toHaveLength(2);
  expect(warnings).toEqual([expect.stringMatching(/^resolution: .*cuts the exported shape apart/)]);
});

test('flat meshes that abut give one outline', async () => {
  const strip = (x0, x1) =>
    objOf(plate, () => [
      [
        [x0, 0, 0],
        [x1, 0, 0],
        [x1, 9.5, 0],
      ],
      [
        [x0, 0, 0],
        [x0, 9.5, 0],
        [x1, 9.5, 0],
      ],
    ]);
  const problem = block([40, 9.5], { domain: [{ mesh: 'a.obj' }, { mesh: 'b.obj' }] });
  const files = { 'a.obj': strip(0, 17.3), 'b.obj': strip(17.31, 40) };
  const { loops } = await exported(problem, () => true, files);
  expect(loops.map(areaOf)).toEqual([expect.closeTo(380, 3)]);
});

test('any design, near the origin or far from it, is sound and within the domain', async () => {
  const within = (side) => fc.integer({ min: 30, max: 10 * side - 30 }).map((n) => n / 10);
  const point = fc.tuple(within(24), within(16), within(12));
  const offsets = fc.constantFrom(0, -777.7, 30_000);
  const property = fc.asyncProperty(point, point, point, offsets, async (a, b, c, offset) => {
    const at = (p) => p.map((coordinate) => coordinate + offset);
    const size = [24, 15.3, 11.5];
    const axis = [at([a[0], a[1], -2]), at([b[0], b[1], 14])];
    const problem = block(size, {
      domain: box(at([0, 0, 0]), at(size)),
      supports: [{ region: box(at([0, 0, 0]), at(size.with(0, 0))), fix: ['x', 'y', 'z'] }],
      loads: [
        { region: { sphere: { center: at([22, c[1], c[2]]), radius: 3 } }, force: [0, 0, 1] },
      ],
      keepSolid: cylinder(...axis, 4.5),
      keepVoid: cylinder(...axis, 2),
    });
    const { mesh, grid, design } = await exported(
      problem,
      ({ x, y, z }) => Math.sin(x / 3 + c[0]) + Math.sin(y / 2 + a[2]) + Math.sin(z / 2 + b[2]) > 0,
    );
    expectClosedManifold(mesh);
    const pieces = shellsOf(mesh).filter((shell) => volumeOf(shell) > 0);
    expect(pieces.length).toBeLessThanOrEqual(findPieces(cellShape(grid), design).count);
    const { min, max } = boundsOf(mesh);
    expect(Math.min(...min)).toBeGreaterThanOrEqual(Math.fround(offset));
    max.toArray().forEach((high, k) => expect(high - offset).toBeLessThan(size[k] + 2e-3));
  });
  await fc.assert(property, {
    seed: 7,
    numRuns: 8,
    endOnFailure: true,
  });
});
