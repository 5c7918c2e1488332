import type { Grid } from '../grid/grid.ts';
import { blockWithin, extentOf, type Bounds, type CellVisitor } from './block.ts';
import { refuse } from './messages.ts';
import type { Shape, Warn } from './shapes.ts';
import type { Triangles } from './stl.ts';
import { voxelizeFlat, voxelizeSolid } from './voxelize.ts';

/** A mesh is 2D if its depth is below this share of its width, about the noise of an export. */
const FLAT_MESH = 1e-6;

function boundsOf(triangles: Triangles): Bounds {
  const min = [Infinity, Infinity, Infinity];
  const max = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < triangles.length; i++) {
    min[i % 3] = Math.min(min[i % 3], triangles[i]);
    max[i % 3] = Math.max(max[i % 3], triangles[i]);
  }
  const [width, height, depth] = extentOf({ min, max });
  const dimension = depth <= FLAT_MESH * Math.max(width, height) ? 2 : 3;
  return { min: min.slice(0, dimension), max: max.slice(0, dimension) };
}

export function meshShape(path: string, triangles: Triangles, warn: Warn): Shape {
  const bounds = boundsOf(triangles);
  if (extentOf(bounds).includes(0)) {
    refuse(path, 'encloses nothing; a flat mesh must lie in a plane of constant z');
  }
  const forEachCell = (grid: Grid, visit: CellVisitor): void => {
    const block = blockWithin(grid, bounds);
    if (bounds.min.length === 2) return voxelizeFlat(triangles, grid, block, visit);
    switch (voxelizeSolid(triangles, grid, block, visit)) {
      case 'open':
        return refuse(path, 'is too open to tell inside from outside; export it as a closed solid');
      case 'cracked':
        return warn(path, 'has gaps, and is read as if they were closed');
      case 'misoriented':
        return warn(path, 'has flipped triangles, so any overlap of solids in it is read as empty');
    }
  };
  return { ...bounds, path, flatAxes: [], forEachCell };
}
