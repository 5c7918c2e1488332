import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { contour } from '../../src/geometry/contour.ts';
import { levelSetOf } from '../../src/geometry/design-level-set.ts';
import { measure } from '../../src/geometry/measure.ts';
import { partOfGrid } from '../../src/geometry/part.ts';
import { resample } from '../../src/geometry/resample.ts';
import { Overhangs } from '../../src/geometry/rules/overhang.ts';
import { underRules } from '../../src/geometry/rules/ruled-level-set.ts';
import { draftOf } from '../../src/geometry/shape.ts';
import { smoothShape } from '../../src/index.ts';
import { designOf, unitGrid } from '../export/designs.ts';
import { trianglesOf } from '../export/mesh-checks.ts';
import { depthIn, levelSetFrom, meshOf } from './boundaries.ts';
import { block, box, exported } from './parts.ts';

const onDiagonal = ({ x, y }) => x === y || x < 3 || x > 13;

test('cells that meet only at their corners are one member, also on the halved grid', () => {
  const grid = unitGrid(16, 16);
  const levelSet = levelSetOf(partOfGrid(grid), designOf(grid, onDiagonal));
  const fine = resample(levelSet, { origin: [-3, -3], cellSize: 0.5, cells: [44, 44] });
  expect([levelSet, fine].map((each) => measure(contour(each)).pieces)).toEqual([1, 1]);
});

test.each([
  ['edges', ({ x, y, z }) => (x === y && z === 8.5) || x < 3 || x > 13],
  ['corners', ({ x, y, z }) => (x === y && y === z) || x < 3 || x > 13],
])('in 3D a chain of cells that meet at %s is most of a cell thick', async (_, holds) => {
  const grid = unitGrid(16, 16, 16);
  const { positions, triangles } = await smoothShape(grid, designOf(grid, holds));
  const boundary = { dimension: 3, positions, facets: triangles };
  expect(measure(boundary).pieces).toBe(1);
  const z = holds({ x: 5.5, y: 5.5, z: 8.5 }) ? 8.5 : 5.5;
  expect(depthIn(meshOf(boundary))(new Vector3(5.5, 5.5, z))).toBeGreaterThan(0.25);
});

test('a loaded face stays covered where a member leaves it at a slant', async () => {
  const loads = [{ region: box([20, 20], [30, 20]), force: [0, -1] }];
  const { loops } = await exported(
    block([40, 20], { loads }),
    ({ x, y }) => Math.abs(y - 0.7 * x) < 3,
  );
  const onTop = loops
    .flat()
    .filter(([, y]) => y === 20)
    .map(([x]) => x);
  expect(Math.min(...onTop)).toBeLessThan(20.001);
  expect(Math.max(...onTop)).toBeGreaterThan(29.999);
});

/** The share of the surface above the floor whose normal points down by more than an angle. */
function shareLeaningPast(mesh, degrees) {
  const areaOf = (faces) => faces.reduce((sum, face) => sum + face.getArea(), 0);
  const faces = trianglesOf(mesh).filter((face) => face.getMidpoint(new Vector3()).z > 1e-3);
  const leaning = faces.filter(
    (face) => -face.getNormal(new Vector3()).z > Math.sin((degrees * Math.PI) / 180),
  );
  return areaOf(leaning) / areaOf(faces);
}

describe('the smoothing keeps', () => {
  test('a draw direction', async () => {
    const height = ({ x, y }) => (Math.sin(x / 5) + Math.cos(y / 3) > 0.3 ? 15 - x / 5 : 2);
    const { mesh } = await exported(
      block([40, 24, 16], { drawDirection: '+z' }),
      (p) => p.z < height(p),
    );
    expect(shareLeaningPast(mesh, 0.5)).toBe(0);
  });

  test('an overhang of 45°', async () => {
    const problem = block([40, 24, 16], { overhang: { direction: '+z' } });
    const funnel = ({ x, y, z }) =>
      z < 2 || Math.abs(x - 20) + Math.abs(y - 12) < Math.max(6.1, z - 0.9);
    expect(shareLeaningPast((await exported(problem, funnel)).mesh, 50)).toBeLessThan(0.002);
  });
});

describe('closing a floating ball', () => {
  const grid = { origin: [-1, -1, -1], cellSize: 0.5, cells: [28, 28, 28] };
  const ball = (p) => 4 - p.distanceTo(new Vector3(6, 6, 6));
  const up = { axis: 2, sign: 1 };

  test.each([0, 10])('under a draft of %i° stands it on a cone, once and for all', (draft) => {
    const part = {
      ...partOfGrid(unitGrid(12, 12, 12)),
      rules: { symmetry: [], draw: { ...up, draft } },
    };
    const once = underRules(part, levelSetFrom(grid, ball));
    const [sin, cos] = [Math.sin, Math.cos].map((f) => f((draft * Math.PI) / 180));
    const [cap, height, top] = [4 - 4 * sin, 6 + 4 * sin, 4 * cos];
    const foot = top + (height * sin) / cos;
    const volume =
      (Math.PI / 3) * (cap ** 2 * (12 - cap) + height * (top ** 2 + top * foot + foot ** 2));
    expect(measure(draftOf(part, once)).volume / volume).toBeCloseTo(1, 1);
    expect(underRules(part, { ...once }).values).toEqual(once.values);
  });

  test('on a post, under an overhang, trims it to a cone of that angle', () => {
    const post = (p) => Math.max(ball(p), Math.min(2 - Math.hypot(p.x - 6, p.y - 6), 6 - p.z));
    const levelSet = levelSetFrom(grid, post);
    new Overhangs([29, 29, 29], { ...up, angle: 30 }).trim(levelSet.values, () => false);
    levelSet.values.fill(-1, 0, 29 * 29);
    // Triangles that cross the crease between the post and the cone lean a little more.
    expect(shareLeaningPast(meshOf(contour(levelSet)), 36)).toBeLessThan(1e-4);
    expect(shareLeaningPast(meshOf(contour(levelSet)), 26)).toBeGreaterThan(0.1);
  });
});
