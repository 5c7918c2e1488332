import { Triangle, Vector3 } from 'three';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { expect, test } from 'vitest';
import { loadModel } from '../../src/problem/load.ts';
import { finestRuledLevel } from '../../src/rules/levels.ts';
import { designOf } from '../export/designs.ts';
import { block, exported } from '../geometry/parts.ts';

/** The shares of the area, seen along y, that face the plane y = middle, and that face −y from within the box. */
function undercutsOf(stl: Uint8Array, middle: number) {
  const position = new STLLoader().parse(stl.slice().buffer).getAttribute('position');
  let [all, undercut, pocketed] = [0, 0, 0];
  for (let i = 0; i < position.count; i += 3) {
    const triangle = new Triangle().setFromAttributeAndIndices(position, i, i + 1, i + 2);
    const shadow = triangle.getArea() * triangle.getNormal(new Vector3()).y;
    const heights = [triangle.a, triangle.b, triangle.c].map(({ y }) => y - middle);
    all += Math.abs(shadow);
    // The parting line may wander by a cell.
    if (heights.every((height) => height * Math.sign(shadow) < -1)) undercut += Math.abs(shadow);
    if (shadow < 0 && Math.min(...heights) > 1 - middle) pocketed -= shadow;
  }
  return { undercut: undercut / all, pocketed: pocketed / all };
}

/** Two wavy plates, with a gap between them that is open on one side. */
const inPlates = ({ x, y, z }) =>
  x < 3 || (x < 13 && Math.abs(Math.abs(y - 6) - 3 - Math.sin(x / 2 + z / 3)) < 1.2);

test('a mould of two halves leaves the STL both ways, where one of a single half would not', async () => {
  const problem = block([16, 12, 6], { resolution: 16, drawDirection: 'y' });
  const { model } = await loadModel(problem);
  const { ruled } = finestRuledLevel(model);
  ruled.close(designOf(model.grid, inPlates));
  const cellAt = ({ x, y, z }) => Math.floor(x) + 16 * (Math.floor(y) + 12 * Math.floor(z));
  const { stl } = await exported(problem, (point) => ruled.solid[cellAt(point)] === 1);
  const { undercut, pocketed } = undercutsOf(stl, 6);
  expect(undercut).toBeLessThan(1e-4);
  expect(pocketed).toBeGreaterThan(0.1);
});

test('without the rule the same design has undercuts', async () => {
  const { stl } = await exported(block([16, 12, 6], { resolution: 16 }), inPlates);
  expect(undercutsOf(stl, 6).undercut).toBeGreaterThan(0.1);
});
