import { Vector3 } from 'three';
import { BLOCK, meanSeenPoints } from './halo.ts';
import type { Normals } from './normals.ts';
import type { Colour, Picture } from './picture.ts';
import type { Raster } from './raster.ts';

const SHADOW: Colour = [22, 36, 58];
const LIT: Colour = [160, 194, 226];
const KEY_LIGHT = new Vector3(-0.3, -0.72, -0.62).normalize();
const HIGHLIGHT = new Vector3(0, 0, -1).add(KEY_LIGHT).normalize();

/** In pixels: the height of nearer parts at which their halo is half as dark. */
const HALO_HEIGHT = 70;

/** In pixels: the jump in depth that is drawn as a full contour. */
const CONTOUR_DEPTH = 40;

export interface SeenSurface extends Raster {
  readonly normals: Normals;
}

/** The light on one row of pixels. It has a meaning only where they see something. */
export interface LitRow {
  y: number;
  readonly diffuse: Float32Array;
  readonly gloss: Float32Array;
}

function lightRow(
  { depths, triangles, normals }: SeenSurface,
  isFitted: Uint8Array,
  means: Float32Array,
  { y, diffuse, gloss }: LitRow,
): void {
  const { planes } = normals;
  const width = diffuse.length;
  for (let x = 0, pixel = width * y; x < width; x++, pixel++) {
    const triangle = triangles[pixel];
    if (triangle < 0) continue;
    if (!isFitted[triangle]) normals.fit(triangle);
    isFitted[triangle] = 1;
    const at = 9 * triangle;
    const nx = planes[at] + x * planes[at + 1] + y * planes[at + 2];
    const ny = planes[at + 3] + x * planes[at + 4] + y * planes[at + 5];
    const nz = planes[at + 6] + x * planes[at + 7] + y * planes[at + 8];
    const scale = 1 / (Math.sqrt(nx * nx + ny * ny + nz * nz) || 1);
    const key = scale * (nx * KEY_LIGHT.x + ny * KEY_LIGHT.y + nz * KEY_LIGHT.z);
    let shine = Math.max(0, scale * (nx * HIGHLIGHT.x + ny * HIGHLIGHT.y + nz * HIGHLIGHT.z));
    for (let squarings = 0; squarings < 5; squarings++) shine *= shine;

    // Measured from the tangent plane, or a flat wall that recedes would darken and look round.
    const block = 4 * ((x / BLOCK) | 0);
    const share = (x % BLOCK) / BLOCK;
    const left = nx * means[block] + ny * means[block + 1] + nz * means[block + 2];
    const right = nx * means[block + 4] + ny * means[block + 5] + nz * means[block + 6];
    const own = nx * x + ny * y + nz * depths[pixel];
    const sunken = Math.max(0, scale * (left + share * (right - left) - own));
    const openness = 1 - (0.8 * sunken) / (sunken + HALO_HEIGHT);

    const around =
      depths[pixel - 1] + depths[pixel + 1] + depths[pixel - width] + depths[pixel + width];
    const contour = Math.min(1, Math.abs(around - 4 * depths[pixel]) / CONTOUR_DEPTH);
    const exposure = openness * (1 - 0.7 * contour);
    diffuse[x] = exposure * (0.2 + 0.62 * Math.max(0, key) - 0.2 * scale * nz);
    gloss[x] = exposure * 46 * shine;
  }
}

/** Lights each pixel that sees something: from the upper left, less in hollows and along contours. */
export function illuminate(width: number, seen: SeenSurface, paint: (row: LitRow) => void): void {
  const meansAt = meanSeenPoints(width, seen.depths);
  const isFitted = new Uint8Array(seen.normals.planes.length / 9);
  const row = { y: 0, diffuse: new Float32Array(width), gloss: new Float32Array(width) };
  for (; row.y < seen.depths.length / width; row.y++) {
    lightRow(seen, isFitted, meansAt(row.y), row);
    paint(row);
  }
}

export function shade({ width, data }: Picture, seen: SeenSurface): void {
  const { triangles } = seen;
  illuminate(width, seen, ({ y, diffuse, gloss }) => {
    for (let x = 0, pixel = width * y; x < width; x++, pixel++) {
      if (triangles[pixel] < 0) continue;
      for (let channel = 0; channel < 3; channel++) {
        const light = diffuse[x] * (LIT[channel] - SHADOW[channel]) + gloss[x];
        data[3 * pixel + channel] = SHADOW[channel] + light;
      }
    }
  });
}
