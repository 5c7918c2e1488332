import { cellShape, indexOf, type Grid } from '../../grid/grid.ts';
import type { Face } from '../contact.ts';
import { castRays, SAMPLE } from '../mesh/rays.ts';
import { boundsOf, type Triangles } from '../mesh/triangles.ts';
import { surfaceShape, type Shape } from '../shapes.ts';
import { fitCylinder } from './cylinder.ts';

/**
 * The boundary faces that stand for a patch: those between two cells whose centres it parts. So the
 * faces of a CAD body share out the boundary of its cells, with no overlap and none left over.
 */
function facesOn(triangles: Triangles, where: string, grid: Grid, domain: Uint8Array): Face[] {
  const shape = cellShape(grid);
  const scene = { triangles, where, grid, block: { start: [0, 0, 0], end: shape } };
  const faces: Face[] = [];
  for (const axis of grid.cells.keys()) {
    castRays(scene, axis, (first, crossings) => {
      for (const { depth } of crossings) {
        const past = Math.floor(depth - SAMPLE[axis]) + 1;
        const [low, high] = [past - 1, past].map((at) => {
          const [x, y, z] = first.with(axis, at);
          return at >= 0 && at < shape[axis] ? indexOf(shape, x, y, z) : -1;
        });
        if (domain[low] && !domain[high]) faces.push({ cell: low, axis, side: 1 });
        if (domain[high] && !domain[low]) faces.push({ cell: high, axis, side: -1 });
      }
    });
  }
  return faces;
}

/** Some CAD faces, as a surface. In 2D they are walls that stand on edges. */
export function patchShape(path: string, triangles: Triangles, dimension: number): Shape {
  const { min, max } = boundsOf(triangles);
  const cylinder = fitCylinder(triangles);
  const patch: Shape = {
    path,
    min: min.slice(0, dimension),
    max: max.slice(0, dimension),
    flatAxes: [],
    triangles,
    round: cylinder && { centre: cylinder.centre, ...(dimension === 3 && { axis: cylinder.axis }) },
    facesOn: (grid, domain) => facesOn(triangles, path, grid, domain),
    forEachCell: () => undefined,
  };
  return { ...surfaceShape(path, [patch]), triangles };
}
