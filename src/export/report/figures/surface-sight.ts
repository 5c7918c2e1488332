import { Vector3 } from 'three';
import type { Field, Grid } from '../../../grid/grid.ts';
import type { ShapeSurface } from '../../../record.ts';
import type { Sheet } from '../../picture/picture.ts';
import { rasterize } from '../../picture/raster.ts';
import { sizeAt } from '../peaks.ts';
import { flatSight, solidSight, type Sight } from './sight.ts';

function verticesInCells({ origin, cellSize }: Grid, positions: Float64Array): Float64Array {
  return positions.map((at, i) => (at - (origin[i % 3] ?? 0)) / cellSize);
}

/** A 2D shape through the triangles that fill it. Its edges are dark. */
function filledSight(grid: Grid, design: Uint8Array, surface: ShapeSurface, sheet: Sheet): Sight {
  const whole = flatSight(grid, design, sheet);
  const { width, height, scale, project } = whole;
  const { x, y } = project([0, 0]);
  const pixels = verticesInCells(grid, surface.positions).map(
    (at, i) => [x + scale * at, y - scale * at, 0][i % 3],
  );
  const { triangles } = rasterize(width, height, pixels, surface.triangles);
  const { cells, points, lights } = whole;
  lights.fill(0);
  for (let pixel = 0; pixel < triangles.length; pixel++) {
    cells[pixel] = triangles[pixel] < 0 ? -1 : Math.max(cells[pixel], 0);
    points[3 * pixel] = ((pixel % width) - x) / scale;
    points[3 * pixel + 1] = (y - Math.floor(pixel / width)) / scale;
  }
  for (let pixel = width; pixel < triangles.length - width; pixel++) {
    const beside = Math.min(triangles[pixel - 1], triangles[pixel + 1]);
    if (Math.min(beside, triangles[pixel - width], triangles[pixel + width]) >= 0)
      lights[pixel] = 1;
  }
  return { ...whole, triangles };
}

/** A sight of the verified shape, on which its own fields can be painted. */
export function surfaceSight(
  grid: Grid,
  design: Uint8Array,
  surface: ShapeSurface,
  sheet: Sheet,
): Sight {
  return (surface.outline ? filledSight : solidSight)(grid, design, surface, sheet);
}

/** A field at the vertices of the surface that is seen, between those of each pixel's triangle. */
export function vertexSampler(
  { grid, points, triangles: seen = new Int32Array() }: Sight,
  { positions, triangles }: ShapeSurface,
  field: Field,
): (pixel: number) => number {
  const vertices = verticesInCells(grid, positions);
  const [origin, u, v, normal] = [0, 1, 2, 3].map(() => new Vector3());
  // For each triangle that has been met: the field's gradient in it, and its value at the origin.
  const planes = new Float64Array((4 * triangles.length) / 3).fill(NaN);
  const fit = (triangle: number): void => {
    const a = triangles[3 * triangle];
    const b = triangles[3 * triangle + 1];
    const c = triangles[3 * triangle + 2];
    origin.fromArray(vertices, 3 * a);
    u.fromArray(vertices, 3 * b).sub(origin);
    v.fromArray(vertices, 3 * c).sub(origin);
    normal.crossVectors(u, v).divideScalar(normal.lengthSq() || 1);
    const first = sizeAt(field, a);
    v.multiplyScalar(sizeAt(field, b) - first).addScaledVector(u, first - sizeAt(field, c));
    v.cross(normal).toArray(planes, 4 * triangle);
    planes[4 * triangle + 3] = first - v.dot(origin);
  };
  return (pixel) => {
    const at = 4 * seen[pixel];
    if (Number.isNaN(planes[at])) fit(seen[pixel]);
    let value = planes[at + 3];
    for (let k = 0; k < 3; k++) value += planes[at + k] * points[3 * pixel + k];
    return value;
  };
}
