import { cellShape, type Grid } from '../grid/grid.ts';
import { fair } from './smoothing/fair.ts';
import { straightener } from './smoothing/prism.ts';
import { buildSurfaceNet } from './smoothing/surface-net.ts';
import { triangulate, widenSlivers } from './smoothing/triangles.ts';
import { restoreVolume } from './smoothing/volume.ts';

export interface Surface {
  /** x, y and z of each vertex, in the problem's coordinates. */
  readonly positions: Float64Array;
  /** Three vertices for each triangle, anticlockwise seen from outside. */
  readonly triangles: Uint32Array;
}

/** The boundary of a 3D design: smooth, closed, 2-manifold, and of the same volume. */
export function smoothSurface(grid: Grid, design: Uint8Array): Surface {
  const net = buildSurfaceNet(cellShape(grid), design);
  const straighten = straightener(net, cellShape(grid), design);
  const inCells = fair(net, { arity: 4, corners: net.quads });
  straighten?.(inCells);
  const triangles = triangulate(net, inCells);
  restoreVolume(net, { arity: 3, corners: triangles }, inCells, straighten);
  widenSlivers(net, triangles, inCells);
  const positions = inCells.map((value, i) => (grid.origin[i % 3] ?? 0) + grid.cellSize * value);
  return { positions, triangles };
}
