import { Triangle, Vector3 } from 'three';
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
  const isFlat = new Uint8Array(surface.triangles.length / 3);
  const { triangles } = rasterize(width, height, pixels, surface.triangles, isFlat);
  const [points, lights] = [3, 1].map((each) => new Float32Array(each * triangles.length));
  triangles.forEach((_, pixel) => {
    points[3 * pixel] = ((pixel % width) - x) / scale;
    points[3 * pixel + 1] = (y - Math.floor(pixel / width)) / scale;
    lights[pixel] = +[-1, 1, -width, width].every((step) => triangles[pixel + step] >= 0);
  });
  const cells = triangles.map((triangle, pixel) =>
    triangle < 0 ? -1 : Math.max(whole.cells[pixel], 0),
  );
  return { ...whole, cells, points, lights, triangles };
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
  const [triangle, point, shares] = [new Triangle(), new Vector3(), new Vector3()];
  return (pixel) => {
    const [a, b, c] = triangles.subarray(3 * seen[pixel], 3 * seen[pixel] + 3);
    triangle.a.fromArray(vertices, 3 * a);
    triangle.b.fromArray(vertices, 3 * b);
    triangle.c.fromArray(vertices, 3 * c);
    if (!triangle.getBarycoord(point.fromArray(points, 3 * pixel), shares)) shares.setScalar(1 / 3);
    return shares.x * sizeAt(field, a) + shares.y * sizeAt(field, b) + shares.z * sizeAt(field, c);
  };
}
