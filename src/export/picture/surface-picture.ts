import { Vector3 } from 'three';
import type { Grid } from '../../grid/grid.ts';
import type { Surface } from '../../geometry/loops.ts';
import { blankPicture, blend, BOX_LINE, halve, PREVIEW, type Picture } from './picture.ts';
import { shade } from './shade.ts';
import { look, viewOf } from './view.ts';

/** The surface in the grid's box, drawn at twice the size and halved. */
export function drawSurface(grid: Grid, surface: Surface): Picture {
  const view = viewOf(grid, PREVIEW, 2);
  const picture = blankPicture(view.width, view.height);
  const raster = look(view, grid, surface);
  shade(picture, raster);
  view.corners.forEach((corner, bits, corners) => {
    for (const axisBit of [1, 2, 4]) {
      if (bits & axisBit) drawLine(picture, raster.depths, corner, corners[bits ^ axisBit]);
    }
  });
  return halve(picture);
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
