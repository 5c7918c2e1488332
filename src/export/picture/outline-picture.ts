import type { Grid } from '../../grid/grid.ts';
import type { Loop } from '../../geometry/loops.ts';
import { blankPicture, blend, BOX_LINE, type Colour, frame, type Picture } from './picture.ts';

const INK: Colour = [52, 80, 110];
const DOMAIN: Colour = [241, 242, 243];
const SCANLINES_PER_PIXEL = 8;

/** The filled outline, over the grid's box. */
export function drawOutline({ cells: [nx, ny] }: Grid, loops: readonly Loop[]): Picture {
  const { width, height, scale } = frame(nx, ny);
  const picture = blankPicture(width, height);
  const toPixels = (loop: Loop): Loop =>
    loop.map(([x, y]) => [width / 2 + scale * (x - nx / 2), height / 2 - scale * (y - ny / 2)]);
  const box = (rim: number): Loop => [
    [-rim, -rim],
    [nx + rim, -rim],
    [nx + rim, ny + rim],
    [-rim, ny + rim],
  ];
  fill(picture, [toPixels(box(1 / scale))], BOX_LINE);
  fill(picture, [toPixels(box(0))], DOMAIN);
  fill(picture, loops.map(toPixels), INK);
  return picture;
}

/** Notes where each edge changes the coverage of a row, then sums the changes along the rows. */
function fill(picture: Picture, loops: readonly Loop[], colour: Colour): void {
  const changes = new Float32Array(picture.width * picture.height);
  for (const loop of loops) {
    loop.forEach(([x0, y0], index) => {
      const [x1, y1] = loop[(index + 1) % loop.length];
      const change = Math.sign(y1 - y0) / SCANLINES_PER_PIXEL;
      const end = Math.round(Math.max(y0, y1) * SCANLINES_PER_PIXEL);
      for (let line = Math.round(Math.min(y0, y1) * SCANLINES_PER_PIXEL); line < end; line++) {
        const y = (line + 0.5) / SCANLINES_PER_PIXEL;
        const x = x0 + ((x1 - x0) * (y - y0)) / (y1 - y0);
        const pixel = Math.floor(y) * picture.width + Math.floor(x);
        changes[pixel] += change * (1 - (x % 1));
        changes[pixel + 1] += change * (x % 1);
      }
    });
  }
  for (let pixel = 0, coverage = 0; pixel < changes.length; pixel++) {
    coverage += changes[pixel];
    if (coverage > 1e-3) blend(picture, pixel, colour, Math.min(1, coverage));
  }
}
