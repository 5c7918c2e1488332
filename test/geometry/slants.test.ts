import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { expectClosedManifold, trianglesOf } from '../export/mesh-checks.ts';
import { block, box, cylinder, exported } from './parts.ts';

const DEPTH = 6;
/** In degrees: how far what is left of the steps may turn a surface. */
const RIPPLE = 20;
const degrees = (radians) => (180 * radians) / Math.PI;

describe.each([
  ['in 2D', [], {}],
  ['in 3D', [DEPTH], {}],
  ['extruded', [DEPTH], { extrude: 'z' }],
])('%s', (_, depth, rules) => {
  const slab = (min, max) => box([...min, ...depth.map(() => 0)], [...max, ...depth]);

  /** The direction of the outward normal, in degrees, of each side or wall that `isNear` takes. */
  async function headings(fields, holds, isNear) {
    const problem = block([60, 60, ...depth], {
      loads: [{ region: slab([0, 0], [4, 4]), force: [0, 1, ...depth] }],
      ...rules,
      ...fields,
    });
    const { loops, mesh, warnings } = await exported(problem, holds);
    expect(warnings).toEqual([]);
    if (mesh) expectClosedManifold(mesh);
    const facets = mesh
      ? trianglesOf(mesh).map((face) => [
          face.getMidpoint(new Vector3()),
          face.getNormal(new Vector3()),
        ])
      : loops.flatMap((loop) =>
          loop.map(([x, y], i) => {
            const [u, v] = loop[(i + 1) % loop.length];
            return [new Vector3((x + u) / 2, (y + v) / 2), new Vector3(v - y, x - u).normalize()];
          }),
        );
    const found = facets
      .filter(([middle, normal]) => Math.abs(normal.z) < 0.9 && isNear(middle))
      .map(([, { x, y }]) => degrees(Math.atan2(y, x)));
    expect(found.length).toBeGreaterThan(1);
    return found;
  }

  /** The half-plane that ends at a point, with its normal at an angle. */
  const under = (angle, [x0, y0]) => {
    const [cos, sin] = [Math.cos, Math.sin].map((f) => f((angle * Math.PI) / 180));
    return ({ x, y }) => cos * (x - x0) + sin * (y - y0) < 0;
  };
  const around = (x0, y0) => (point) => Math.hypot(point.x - x0, point.y - y0) < 9;

  test.each([
    [30, 30, 45, 0.3],
    [30, 30, 56, -0.4],
    [29.2, 29.2, 45, 1],
    [30.7, 29.3, 30, 0.2],
    [29.1, 30, 63, 0.6],
  ])(
    'a design that passes the inner corner (%d, %d) at %d° has no nick there',
    async (x, y, angle, offset) => {
      const domain = [slab([0, 0], [60, y]), slab([0, 0], [x, 60])];
      const found = await headings({ domain }, under(angle, [x + offset, y]), around(x, y));
      // The corner's own faces are at 0° and 90°.
      for (const heading of found) expect(Math.abs(heading - angle)).toBeLessThan(RIPPLE);
    },
  );

  test('a design that fills the inner corner keeps it sharp', async () => {
    const domain = [slab([0, 0], [60, 29.3]), slab([0, 0], [29.3, 60])];
    const isNear = ({ x, y }) => Math.min(x, y) > 29.29 && x + y < 66;
    const found = await headings({ domain }, under(45, [35, 35]), isNear);
    expect([...new Set(found.map((heading) => Math.round(Math.abs(heading))))].sort()).toEqual([
      0, 90,
    ]);
  });

  test.each([
    [70, 40],
    [60, 40.8],
    [76, 39.3],
  ])('a design that leaves a face at %d°, at y = %d, has no lip', async (angle, top) => {
    const domain = [slab([0, 0], [60, top]), slab([0, 0], [4, 60])];
    const found = await headings({ domain }, under(angle, [30, top]), around(30, top));
    expect(Math.min(...found)).toBeGreaterThan(angle - RIPPLE);
  });

  test.each([20, 30])('a design that meets a kept solid at %d° has no step', async (slope) => {
    const keepSolid = slab([0, 0], [60, 20]);
    const found = await headings({ keepSolid }, under(90 - slope, [30, 20]), around(30, 20));
    expect(Math.min(...found)).toBeGreaterThan(90 - slope - RIPPLE);
  });

  test('the tip of a kept solid, which its cells miss, is no barb', async () => {
    const domain = [slab([0, 0], [60, 40]), slab([0, 0], [4, 60])];
    const centre = [14, 66];
    const keepSolid = depth.length
      ? cylinder([...centre, 0], [...centre, DEPTH], 31.3)
      : { sphere: { center: centre, radius: 31.3 } };
    const found = await headings({ domain, keepSolid }, ({ y }) => y < 38, around(32, 40));
    expect(Math.min(...found)).toBeGreaterThan(0);
  });
});
