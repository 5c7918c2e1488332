import { Box3, Matrix4, Vector3 } from 'three';
import { cellShape, type Grid } from '../../grid/grid.ts';
import type { Surface } from '../../geometry/loops.ts';
import { Normals } from './normals.ts';
import { frame, type Sheet } from './picture.ts';
import { rasterize } from './raster.ts';
import type { SeenSurface } from './shade.ts';

const AZIMUTH = (32 * Math.PI) / 180;
const ELEVATION = (24 * Math.PI) / 180;

export interface View {
  readonly width: number;
  readonly height: number;
  /** From the problem's coordinates to pixels. */
  readonly matrix: Matrix4;
  /** Of the grid's box, in pixels. Bit k of the index is set at the high end of axis k. */
  readonly corners: readonly Vector3[];
}

/**
 * A parallel view from the +x, −y, +z side with z up, at `zoom` times the sheet's size.
 * It holds the given positions, or else the grid's box.
 */
export function viewOf(grid: Grid, sheet: Sheet, zoom: number, positions?: Float64Array): View {
  const low = new Vector3().fromArray(grid.origin);
  const size = new Vector3(...cellShape(grid)).multiplyScalar(grid.cellSize);
  const matrix = new Matrix4()
    .makeRotationX(Math.PI / 2 + ELEVATION)
    .multiply(new Matrix4().makeRotationZ(-AZIMUTH));
  const corners = Array.from({ length: 8 }, (_, bits) =>
    new Vector3(bits & 1, (bits >> 1) & 1, bits >> 2).multiply(size).add(low),
  );
  const bounds = new Box3().setFromPoints(corners).applyMatrix4(matrix);
  if (positions?.length) bounds.setFromArray(transformed(positions, matrix));
  const extent = bounds.getSize(new Vector3());
  const fit = frame(extent.x, extent.y, sheet);
  const [width, height, scale] = [zoom * fit.width, zoom * fit.height, zoom * fit.scale];
  matrix
    .premultiply(new Matrix4().makeTranslation(bounds.getCenter(new Vector3()).negate()))
    .premultiply(new Matrix4().makeScale(scale, scale, scale))
    .premultiply(new Matrix4().makeTranslation(width / 2, height / 2, 0));
  for (const corner of corners) corner.applyMatrix4(matrix);
  return { width, height, matrix, corners };
}

export function look({ width, height, matrix }: View, grid: Grid, surface: Surface): SeenSurface {
  const { positions, triangles } = surface;
  const points = transformed(positions, matrix);
  const normals = new Normals(points, triangles, flatTriangles(grid, surface));
  return { ...rasterize(width, height, points, triangles), normals };
}

/** Under an affine matrix. */
function transformed(positions: Float64Array, { elements: m }: Matrix4): Float64Array {
  const points = new Float64Array(positions.length);
  for (let at = 0; at < points.length; at += 3) {
    for (let k = 0; k < 3; k++) {
      points[at + k] =
        m[k] * positions[at] +
        m[4 + k] * positions[at + 1] +
        m[8 + k] * positions[at + 2] +
        m[12 + k];
    }
  }
  return points;
}

/** Marks the triangles that lie in a plane of nodes. */
function flatTriangles({ origin, cellSize }: Grid, { positions, triangles }: Surface): Uint8Array {
  return new Uint8Array(triangles.length / 3).map((_, triangle) => {
    for (let axis = 0; axis < 3; axis++) {
      const level = positions[3 * triangles[3 * triangle] + axis];
      if (level !== positions[3 * triangles[3 * triangle + 1] + axis]) continue;
      if (level !== positions[3 * triangles[3 * triangle + 2] + axis]) continue;
      const inCells = (level - origin[axis]) / cellSize;
      if (Math.abs(inCells - Math.round(inCells)) < 1e-6) return 1;
    }
    return 0;
  });
}
