import type { Grid } from '../grid/grid.ts';
import type { Warn } from '../problem/shapes.ts';
import type { Boundary } from './boundary.ts';
import { clippedContour } from './clip.ts';
import { levelSetOf } from './design-level-set.ts';
import { placed } from './draft.ts';
import type { LevelSet } from './level-set.ts';
import { type Surface, surfaceOf } from './loops.ts';
import { type Part, partOfGrid } from './part.ts';
import { boundaryOf } from './shape.ts';
import { smoothCells } from './smoothing/smooth-cells.ts';

/** The finished shape of a 0/1 design. */
export function shapeOf(part: Part, design: Uint8Array, warn: Warn): Promise<Boundary> {
  return boundaryOf(part, levelSetOf(part, design), warn);
}

/** The same within the grid's box, for a design whose problem is not at hand. */
export async function smoothSurface(grid: Grid, design: Uint8Array): Promise<Surface> {
  return surfaceOf(await shapeOf(partOfGrid(grid), design, () => undefined));
}

/** In cells. One node makes it, so its contour is the grid's box in a few triangles. */
function everywhere({ cells }: Grid): LevelSet {
  const zeros = cells.map(() => 0);
  const grid = { origin: zeros, cellSize: Math.max(...cells), cells: zeros };
  return { grid, values: Float32Array.of(1) };
}

/** Cells smoothed for a picture only: their volume is not restored, nor their surface remeshed. */
export function sketchOf(grid: Grid, solid: Uint8Array): Surface {
  const levelSet = solid.includes(0)
    ? smoothCells(grid.cells, solid).levelSetAt(0)
    : everywhere(grid);
  return surfaceOf(placed(clippedContour(levelSet, partOfGrid(grid).bounds), grid));
}
