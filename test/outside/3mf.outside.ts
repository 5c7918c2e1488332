import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { openPage } from '../browser/open-page.ts';
import { block, cylinder } from '../geometry/parts.ts';
import { boundsOf, expectClosedManifold, readStl, volumeOf } from '../export/mesh-checks.ts';

test("three's loader, in a browser, finds in the 3MF the shape of the STL", async () => {
  const name = 'Arm "A" <left> & ünder';
  const keepVoid = cylinder([9, 0, 6], [9, 8, 6], 2.5);
  const problem = block([24, 8, 11.3], { name, keepVoid, volumeFraction: 0.6 });
  const { page, errors } = await openPage('test/outside/page/index.html');
  const read = await page.evaluate(async (problem) => {
    const { hewn, ThreeMFLoader } = window;
    const result = await hewn.optimize(problem, { backend: 'cpu' });
    const files = await hewn.resultFiles(result, { problem, onWarning: console.warn });
    const [object] = new ThreeMFLoader().parse(files.get('design.3mf').slice().buffer).children;
    const { attributes, index } = object.children[0].geometry;
    const [positions, corners] = [[...attributes.position.array], [...index.array]];
    return { name: object.name, positions, corners, stl: [...files.get('design.stl')] };
  }, problem);
  expect(errors).toEqual([]);
  expect(read.name).toBe(name);

  const threes = (list) =>
    Array.from({ length: list.length / 3 }, (_, i) => list.slice(3 * i, 3 * i + 3));
  const vertices = threes(read.positions).map((point) => new Vector3(...point));
  const mesh = { vertices, faces: threes(read.corners) };
  expectClosedManifold(mesh);
  expect(boundsOf(mesh).max.z).toBeCloseTo(11.3, 4);
  expect(volumeOf(mesh) / volumeOf(readStl(Uint8Array.from(read.stl)))).toBeCloseTo(1, 5);
});
