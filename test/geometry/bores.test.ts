import { Line3, Vector3 } from 'three';
import { expect, test } from 'vitest';
import {
  areaOf,
  expectClosedManifold,
  shellsOf,
  trianglesOf,
  volumeOf,
} from '../export/mesh-checks.ts';
import { block, box, cylinder, distanceTo, exported, genusOf, Manifold, objOf } from './parts.ts';

const SIZE = [60, 32, 20];
const [X, Y, RADIUS] = [41.3, 15.6, 5];
const upright = [new Vector3(X, Y, 0), new Vector3(X, Y, 20)];
const tilted = [new Vector3(X - 7, Y - 3, -4), new Vector3(X + 5, Y + 2, 24)];
const around = ([from, to], radius) => cylinder(from.toArray(), to.toArray(), radius);
const arm = ({ x, y, z }) => (Math.abs(y - 16) < 5 && x < 38) || (z < 4 && y < 10) || x > 58;
const post = (radius, sides) => Manifold.cylinder(20, radius, radius, sides).translate(X, Y, 0);

/** The greatest distance from the export's bore to the true one, and from the true one to it. */
function boreErrors(mesh, [from, to]) {
  const axis = new Line3(from, to);
  const radiusAt = (p) => axis.closestPointToPoint(p, false, new Vector3()).distanceTo(p);
  const onWall = trianglesOf(mesh)
    .filter(({ a, b, c }) => !(a.z === b.z && b.z === c.z && a.z % 20 === 0))
    .flatMap(({ a, b, c }) => [
      a,
      a.clone().lerp(b, 0.5),
      b
        .clone()
        .lerp(c, 0.5)
        .lerp(a, 1 / 3),
    ])
    .map(radiusAt)
    .filter((radius) => radius < RADIUS + 1);
  expect(onWall.length).toBeGreaterThan(100);

  const along = to.clone().sub(from).normalize();
  const spoke = new Vector3(1, 0, 0).cross(along).setLength(RADIUS);
  const truth = Array.from({ length: 4000 }, (_, i) =>
    axis.at(i / 3999, new Vector3()).add(spoke.clone().applyAxisAngle(along, i)),
  ).filter(({ z }) => z >= 0 && z <= 20);
  return [
    Math.max(...onWall.map((radius) => Math.abs(radius - RADIUS))),
    Math.max(...truth.map(distanceTo(mesh))),
  ];
}

const drilled = { 'part.obj': objOf(Manifold.cube(SIZE).subtract(post(RADIUS, 96))) };

test.each([
  ['a keepVoid cylinder', upright, { keepVoid: around(upright, RADIUS) }],
  ['a tilted keepVoid cylinder', tilted, { keepVoid: around(tilted, RADIUS) }],
  ['a keepVoid mesh', upright, { keepVoid: { mesh: 'pin.obj' } }],
  ['a bore in a mesh domain', upright, { domain: { mesh: 'part.obj' } }],
])('%s of 10 mm is within 0.05 mm of its true surface at 2 mm cells', async (_, axis, fields) => {
  const problem = block(SIZE, { keepSolid: around(axis, 9), ...fields });
  const files = { ...drilled, 'pin.obj': objOf(post(RADIUS, 96)) };
  const { mesh, grid, warnings } = await exported(problem, arm, files);
  expect(grid.cellSize).toBe(2);
  expect(warnings).toEqual([]);
  expectClosedManifold(mesh);
  expect(shellsOf(mesh)).toHaveLength(1);
  for (const error of boreErrors(mesh, axis)) expect(error).toBeLessThan(0.01);
});

test('a bushing one cell thick is whole, and round outside too', async () => {
  const problem = block(SIZE, { keepSolid: around(upright, 7), keepVoid: around(upright, RADIUS) });
  const { mesh } = await exported(
    problem,
    ({ x, y, z }) => (Math.abs(y - 16) < 3 && x < 38) || (z < 2 && y < 4) || x > 58,
  );
  expectClosedManifold(mesh);
  for (const error of boreErrors(mesh, upright)) expect(error).toBeLessThan(0.01);
  const free = mesh.vertices.filter(({ x, y }) => x > X - 2 && x < 54 && y > 6);
  const radii = free.map(({ x, y }) => Math.hypot(x - X, y - Y)).filter((radius) => radius > 6);
  expect(radii.length).toBeGreaterThan(50);
  for (const radius of radii) expect(radius).toBeCloseTo(7, 2);
});

test('a bushing and its bore, cut into facets apart, leave no crack between them', async () => {
  const files = {
    'body.obj': objOf(Manifold.cube(SIZE).subtract(post(7, 36))),
    'bush.obj': objOf(post(7, 50).subtract(post(RADIUS, 96))),
  };
  const bush = { mesh: 'bush.obj' };
  const problem = block(SIZE, { domain: [{ mesh: 'body.obj' }, bush], keepSolid: bush });
  const { mesh } = await exported(problem, () => true, files);
  expectClosedManifold(mesh);
  expect(shellsOf(mesh)).toHaveLength(1);
  expect(genusOf(mesh)).toBe(1);
  expect(volumeOf(mesh)).toBeCloseTo(60 * 32 * 20 - post(RADIUS, 96).volume(), 1);
});

test('in 2D a bore and its boss are round, and the rim is on the domain', async () => {
  const disc = (radius) => ({ sphere: { center: [X, Y], radius } });
  const problem = block([60, 31.2], { keepSolid: disc(7), keepVoid: disc(RADIUS) });
  problem.loads = [{ region: disc(7), force: [0, 1] }];
  problem.supports[0].region = box([0, 0], [0, 31.2]);
  const { loops } = await exported(problem, ({ x }) => x < 37);
  const [hole, rim, ...others] = loops.sort((a, b) => areaOf(a) - areaOf(b));
  expect(others).toEqual([]);
  expect(areaOf(hole) / (Math.PI * RADIUS ** 2)).toBeCloseTo(-1, 2);
  for (const [x, y] of hole) expect(Math.hypot(x - X, y - Y)).toBeCloseTo(RADIUS, 2);
  const boss = rim.filter(([x]) => x > X);
  expect(boss.length).toBeGreaterThan(20);
  for (const [x, y] of boss) expect(Math.hypot(x - X, y - Y)).toBeCloseTo(7, 2);
  expect(Math.max(...rim.map(([, y]) => y))).toBe(31.2);
});
