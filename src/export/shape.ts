import { ShapeUtils, Vector2 } from 'three';
import { dimensionOf, type Grid } from '../grid/grid.ts';
import { type Loop, smoothOutline } from './outline.ts';
import { smoothSurface, type Surface } from './surface.ts';

function encloses(loop: readonly Vector2[], { x, y }: Vector2): boolean {
  let inside = false;
  loop.forEach((a, i) => {
    const b = loop[(i + 1) % loop.length];
    if (a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y)) inside = !inside;
  });
  return inside;
}

function filledOutline(grid: Grid, design: Uint8Array): Surface {
  const loops = smoothOutline(grid, design).map((loop) => loop.map(([x, y]) => new Vector2(x, y)));
  // Smallest first, so that a hole goes to the innermost outline around it.
  const pieces = loops
    .map((outline) => ({ outline, area: ShapeUtils.area(outline), holes: [] as Vector2[][] }))
    .filter(({ area }) => area > 0)
    .sort((a, b) => a.area - b.area);
  for (const hole of loops.filter((loop) => ShapeUtils.area(loop) < 0)) {
    pieces.find(({ outline }) => encloses(outline, hole[0]))?.holes.push(hole);
  }
  const positions: number[] = [];
  const triangles: number[] = [];
  for (const { outline, holes } of pieces) {
    const first = positions.length / 3;
    for (const i of ShapeUtils.triangulateShape(outline, holes).flat()) triangles.push(first + i);
    for (const { x, y } of [outline, ...holes].flat()) {
      positions.push(grid.origin[0] + grid.cellSize * x, grid.origin[1] + grid.cellSize * y, 0);
    }
  }
  return { positions: Float64Array.from(positions), triangles: Uint32Array.from(triangles) };
}

/** An outline in 2D, a surface in 3D. */
export function smoothBoundary(grid: Grid, design: Uint8Array): Loop[] | Surface {
  return dimensionOf(grid) === 2 ? smoothOutline(grid, design) : smoothSurface(grid, design);
}

export function triangulateDesign(grid: Grid, design: Uint8Array): Surface {
  return dimensionOf(grid) === 3 ? smoothSurface(grid, design) : filledOutline(grid, design);
}
