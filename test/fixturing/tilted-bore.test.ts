import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { cutCells } from '../../src/cut/cut-cells.ts';
import { boxAround, latticeOver } from '../../src/cut/lattice.ts';
import { Assembly } from '../../src/fem/assembly.ts';
import { toGlobal } from '../../src/fem/mesh.ts';
import { loadModel } from '../../src/problem/load.ts';
import { Shapes } from '../../src/shapes.ts';
import { cantilever } from '../support/problems.ts';

const [MIDDLE, THICKNESS] = [new Vector3(17, 5, 2), 4];
const axis = new Vector3(0, 0, 1).applyAxisAngle(new Vector3(0.6, 0.8, 0), (7 * Math.PI) / 180);
const force = new Vector3(3, -2, 0).projectOnPlane(axis);

function rod(radius) {
  const [from, to] = [-9, 9].map((end) => MIDDLE.clone().addScaledVector(axis, end).toArray());
  return { cylinder: { from, to, radius } };
}

test.each([32, 72, 128])(
  "on the shape, a bearing load acts through a tilted bore's middle at %i",
  async (resolution) => {
    const problem = cantilever([24, 10, THICKNESS], {
      resolution,
      keepVoid: rod(2),
      loads: [{ region: rod(3.5), bearing: force.toArray() }],
    });
    const shapes = await Shapes.of(problem, await loadModel(problem), undefined, () => {});
    const [{ conditions }, boundary] = [shapes, await shapes.boundaryOf()];
    const cells = cutCells(boundary, latticeOver(conditions.grid, [boxAround(boundary)], 0));
    const assembly = new Assembly(conditions, cells);
    const [{ mesh }, forces] = [assembly, assembly.loadOf(0)];
    const [total, moment, point] = [new Vector3(), new Vector3(), new Float64Array(3)];
    const seen = new Set();
    mesh.corners.forEach((node, i) => {
      if (seen.has(node)) return;
      seen.add(node);
      toGlobal(mesh, i >> 3, [i & 1, (i >> 1) & 1, (i >> 2) & 1], point);
      const own = new Vector3().fromArray(forces, 3 * node);
      total.add(own);
      moment.add(new Vector3(...point).sub(MIDDLE).cross(own));
    });
    expect(total.distanceTo(force)).toBeLessThan(1e-4 * force.length());
    expect(moment.length()).toBeLessThan(0.01 * THICKNESS * force.length());
  },
);
