import { Box3, Matrix4, Vector3 } from 'three';
import { cellShape, type Grid } from '../../grid/grid.ts';
import type { Surface } from '../surface.ts';
import { blankPicture, blend, BOX_LINE, frame, halve, type Picture } from './picture.ts';
import { rasterize } from './raster.ts';
import { shade } from './shade.ts';

const AZIMUTH = (32 * Math.PI) / 180;
const ELEVATION = (24 * Math.PI) / 180;

/** A parallel view from the +x, −y, +z side with z up, drawn at twice the size and halved. */
export function drawSurface(grid: Grid, surface: Surface): Picture {
  const { positions, triangles } = surface;
  const low = new Vector3().fromArray(grid.origin);
  const size = new Vector3(...cellShape(grid)).multiplyScalar(grid.cellSize);
  const view = new Matrix4()
    .makeRotationX(Math.PI / 2 + ELEVATION)
    .multiply(new Matrix4().makeRotationZ(-AZIMUTH));
  const corners = Array.from({ length: 8 }, (_, bits) =>
    new Vector3(bits & 1, (bits >> 1) & 1, bits >> 2).multiply(size).add(low),
  );
  const bounds = new Box3().setFromPoints(corners).applyMatrix4(view);
  const extent = bounds.getSize(new Vector3());
  const { width, height, scale } = frame(extent.x, extent.y);
  view
    .premultiply(new Matrix4().makeTranslation(bounds.getCenter(new Vector3()).negate()))
    .premultiply(new Matrix4().makeScale(2 * scale, 2 * scale, 2 * scale))
    .premultiply(new Matrix4().makeTranslation(width, height, 0));

  const points = new Float64Array(positions.length);
  const point = new Vector3();
  for (let at = 0; at < points.length; at += 3) {
    point.fromArray(positions, at).applyMatrix4(view).toArray(points, at);
  }
  const picture = blankPicture(2 * width, 2 * height);
  const raster = rasterize(
    picture.width,
    picture.height,
    points,
    triangles,
    flatTriangles(grid, surface),
  );
  shade(picture, raster);

  for (const corner of corners) corner.applyMatrix4(view);
  corners.forEach((corner, bits) => {
    for (const axisBit of [1, 2, 4]) {
      if (bits & axisBit) drawLine(picture, raster.depths, corner, corners[bits ^ axisBit]);
    }
  });
  return halve(picture);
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

/** Two pixels wide, hidden behind the surface and fainter in front of it. */
function drawLine(picture: Picture, depths: Float32Array, from: Vector3, to: Vector3): void {
  const isSteep = Math.abs(to.y - from.y) > Math.abs(to.x - from.x);
  const [along, across] = isSteep ? (['y', 'x'] as const) : (['x', 'y'] as const);
  const [alongStride, acrossStride] = isSteep ? [picture.width, 1] : [1, picture.width];
  const point = new Vector3();
  const end = Math.max(from[along], to[along]);
  for (let step = Math.ceil(Math.min(from[along], to[along])); step <= end; step++) {
    point.lerpVectors(from, to, (step - from[along]) / (to[along] - from[along]));
    for (let offset = -1; offset <= 1; offset++) {
      const place = Math.round(point[across]) + offset;
      const pixel = step * alongStride + place * acrossStride;
      const coverage = Math.min(1, 1.5 - Math.abs(place - point[across]));
      if (point.z > depths[pixel]) continue;
      blend(picture, pixel, BOX_LINE, coverage * (depths[pixel] === Infinity ? 0.8 : 0.4));
    }
  }
}
