import { cellShape, indexOf, type Grid } from '../../grid/grid.ts';
import { blockWithin } from '../block.ts';
import type { Face } from '../contact.ts';
import { castRays, SAMPLE } from '../mesh/rays.ts';
import { boundsOf, joined, type Triangles } from '../mesh/triangles.ts';
import { refuse } from '../messages.ts';
import { surfaceShape, type Shape } from '../shapes.ts';
import { fitCylinder } from './cylinder.ts';

/**
 * The boundary faces that stand for a patch: those between two cells whose centres it parts. So the
 * faces of a CAD body share out the boundary of its cells, with no overlap and none left over.
 */
function facesOn(patch: Shape, triangles: Triangles, grid: Grid, domain: Uint8Array): Face[] {
  const shape = cellShape(grid);
  const [min, max] = [
    patch.min.map((c) => c - grid.cellSize),
    patch.max.map((c) => c + grid.cellSize),
  ];
  const scene = { triangles, where: patch.path, grid, block: blockWithin(grid, { min, max }) };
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

function patchOf(path: string, triangles: Triangles, dimension: number): Shape {
  const { min, max } = boundsOf(triangles);
  const cylinder = fitCylinder(triangles);
  const patch: Shape = {
    path,
    min: min.slice(0, dimension),
    max: max.slice(0, dimension),
    flatAxes: [],
    triangles,
    round: cylinder && { centre: cylinder.centre, ...(dimension === 3 && { axis: cylinder.axis }) },
    facesOn: (grid, domain) => facesOn(patch, triangles, grid, domain),
    forEachCell: () => undefined,
  };
  return patch;
}

/** Some CAD faces, as a surface. In 2D they are walls that stand on edges. */
export function facesShape(path: string, faces: readonly Triangles[], dimension: number): Shape {
  const patches = faces
    .filter(({ length }) => length > 0)
    .map((face) => patchOf(path, face, dimension));
  if (patches.length === 0) refuse(path, 'names only faces that are too small to be read');
  return { ...surfaceShape(path, patches), triangles: joined(faces) };
}
