import { Vector3 } from 'three';
import type { Colour, Picture } from './picture.ts';
import type { Raster } from './raster.ts';

const SHADOW: Colour = [22, 36, 58];
const LIT: Colour = [160, 194, 226];
const KEY_LIGHT = new Vector3(-0.3, -0.72, -0.62).normalize();
const HIGHLIGHT = new Vector3(0, 0, -1).add(KEY_LIGHT).normalize();

/** In pixels: how wide a halo nearer parts cast, and the gap at which it is half as dark. */
const HALO_RADIUS = 28;
const HALO_DEPTH = 70;

/** In pixels: the jump in depth that is drawn as a full contour. */
const CONTOUR_DEPTH = 40;

/** Lights each pixel that sees something: from the upper left, less in hollows and along contours. */
export function illuminate(
  width: number,
  { depths, normals }: Raster,
  paint: (pixel: number, diffuse: number, gloss: number) => void,
): void {
  const meanDepths = meanSeenDepths(width, depths);
  const normal = new Vector3();
  for (let pixel = 0; pixel < depths.length; pixel++) {
    const depth = depths[pixel];
    if (depth === Infinity) continue;
    normal.fromArray(normals, 3 * pixel).normalize();
    const diffuse = 0.2 + 0.62 * Math.max(0, normal.dot(KEY_LIGHT)) - 0.2 * normal.z;
    const gloss = 46 * Math.max(0, normal.dot(HIGHLIGHT)) ** 32;
    const sunken = Math.max(0, depth - meanDepths[pixel]);
    const openness = 1 - (0.8 * sunken) / (sunken + HALO_DEPTH);
    const around =
      depths[pixel - 1] + depths[pixel + 1] + depths[pixel - width] + depths[pixel + width];
    const contour = Math.min(1, Math.abs(around - 4 * depth) / CONTOUR_DEPTH);
    const exposure = openness * (1 - 0.7 * contour);
    paint(pixel, exposure * diffuse, exposure * gloss);
  }
}

export function shade({ width, data }: Picture, raster: Raster): void {
  illuminate(width, raster, (pixel, diffuse, gloss) => {
    for (let channel = 0; channel < 3; channel++) {
      const light = diffuse * (LIT[channel] - SHADOW[channel]) + gloss;
      data[3 * pixel + channel] = SHADOW[channel] + light;
    }
  });
}

/** The mean depth round each pixel, the background left out. What lies behind it is occluded. */
function meanSeenDepths(width: number, depths: Float32Array): Float32Array {
  const sums = new Float32Array(depths.length);
  const weights = new Float32Array(depths.length);
  for (let pixel = 0; pixel < depths.length; pixel++) {
    if (depths[pixel] === Infinity) continue;
    sums[pixel] = depths[pixel];
    weights[pixel] = 1;
  }
  blur(width, sums);
  blur(width, weights);
  for (let pixel = 0; pixel < depths.length; pixel++) sums[pixel] /= weights[pixel];
  return sums;
}

/** Exponential averages right, left, down and up. The picture's margin keeps rows apart. */
function blur(width: number, values: Float32Array): void {
  const rate = 1 / HALO_RADIUS;
  for (const stride of [1, width]) {
    for (let at = stride; at < values.length; at++) {
      values[at] = rate * values[at] + (1 - rate) * values[at - stride];
    }
    for (let at = values.length - 1 - stride; at >= 0; at--) {
      values[at] = rate * values[at] + (1 - rate) * values[at + stride];
    }
  }
}
