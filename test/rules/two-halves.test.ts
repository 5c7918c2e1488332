import { Triangle, Vector3 } from 'three';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { expect, test } from 'vitest';
import { resultFiles } from '../../src/index.ts';
import { block, exported } from '../geometry/parts.ts';
import { optimize } from '../support/cells.ts';
import { cantilever } from '../support/problems.ts';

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

test('a mould of two halves leaves the STL both ways, where one of a single half would not', async () => {
  const problem = cantilever([12, 8, 6], { volumeFraction: 0.3, drawDirection: 'y' });
  const result = await optimize(problem, { backend: 'cpu' });
  const files = await resultFiles(result, { problem, formats: ['stl'] });
  const { undercut, pocketed } = undercutsOf(files.get('design.stl'), 4);
  expect(undercut).toBeLessThan(1e-4);
  expect(pocketed).toBeGreaterThan(0.1);
});

test('the same check finds the undercuts of two plates with a gap between them', async () => {
  const { stl } = await exported(block([12, 12, 6]), ({ x, y }) => x < 2 || Math.abs(y - 6) > 3);
  expect(undercutsOf(stl, 6).undercut).toBeGreaterThan(0.3);
});
