import type { Grid } from '../../grid/grid.ts';
import { blockWithin, extentOf, type Bounds, type CellVisitor } from '../block.ts';
import { formatNumber, refuse } from '../messages.ts';
import { reorient } from './orient.ts';
import type { Shape, Warn } from '../shapes.ts';
import { boundsOf, type Triangles } from './triangles.ts';
import { voxelizeFlat, voxelizeSolid } from './voxelize.ts';

/** A mesh is 2D if its depth is below this share of its width, about the noise of an export. */
const FLAT_MESH = 1e-6;
/** In cells. Coordinates that are coarser than this move cells in and out of the part. */
const COARSE = 0.1;

/** One for a mesh, however many regions name it. */
const turnedCopies = new WeakMap<Triangles, Triangles>();

function turnedCopyOf(triangles: Triangles): Triangles {
  const turned = turnedCopies.get(triangles) ?? reorient(triangles);
  turnedCopies.set(triangles, turned);
  return turned;
}

export function spaceOf(triangles: Triangles, path: string): Bounds {
  const { min, max } = boundsOf(triangles);
  const [width, height, depth] = extentOf({ min, max });
  if (!(width > 0 && height > 0)) {
    refuse(path, 'encloses nothing; a flat mesh must lie in a plane of constant z');
  }
  const dimension = depth <= FLAT_MESH * Math.max(width, height) ? 2 : 3;
  return { min: min.slice(0, dimension), max: max.slice(0, dimension) };
}

/** The distance between neighbouring f32 values at the corner farthest from the origin. */
function singleSpacing({ min, max }: Bounds): number {
  return 2 ** (Math.floor(Math.log2(Math.max(...[...min, ...max].map(Math.abs)))) - 23);
}

export function meshShape(path: string, triangles: Triangles, warn: Warn): Shape {
  const bounds = spaceOf(triangles, path);
  const spacing = triangles instanceof Float32Array ? singleSpacing(bounds) : 0;
  const forEachCell = (grid: Grid, visit: CellVisitor): void => {
    const scene = { triangles, where: path, grid, block: blockWithin(grid, bounds) };
    if (spacing > COARSE * grid.cellSize) {
      const cause = `lies so far from the origin that binary STL rounds it to ${formatNumber(spacing)}`;
      warn(path, `${cause}; move it nearer, or export it as OBJ or 3MF`);
    }
    if (bounds.min.length === 2) return voxelizeFlat(scene, visit);
    switch (voxelizeSolid(scene, () => turnedCopyOf(triangles), visit)) {
      case 'open':
        return refuse(path, 'is too open to tell inside from outside; export it as a closed solid');
      case 'cracked':
        return warn(path, 'has gaps, and is read as if they were closed');
      case 'misoriented':
        return warn(
          path,
          'has flipped triangles, so an overlap of solids in it may be read as empty',
        );
    }
  };
  return { ...bounds, path, flatAxes: [], forEachCell };
}
