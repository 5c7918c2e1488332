import { Vector3 } from 'three';
import type { Colour, Picture } from './picture.ts';
import type { Raster } from './raster.ts';

const SHADOW: Colour = [22, 36, 58];
const LIT: Colour = [160, 194, 226];
const KEY_LIGHT = new Vector3(-0.3, -0.72, -0.62).normalize();
const HIGHLIGHT = new Vector3(0, 0, -1).add(KEY_LIGHT).normalize();

/** In pixels: how wide a halo nearer parts cast, and their height at which it is half as dark. */
const HALO_RADIUS = 28;
const HALO_HEIGHT = 70;

/** In pixels: the jump in depth that is drawn as a full contour. */
const CONTOUR_DEPTH = 40;

/** Lights each pixel that sees something: from the upper left, less in hollows and along contours. */
export function illuminate(
  width: number,
  { depths, normals }: Raster,
  paint: (pixel: number, diffuse: number, gloss: number) => void,
): void {
  const [meanX, meanY, meanDepth] = meanSeenPoints(width, depths);
  const [normal, toMean] = [new Vector3(), new Vector3()];
  for (let pixel = 0; pixel < depths.length; pixel++) {
    const depth = depths[pixel];
    if (depth === Infinity) continue;
    normal.fromArray(normals, 3 * pixel).normalize();
    const diffuse = 0.2 + 0.62 * Math.max(0, normal.dot(KEY_LIGHT)) - 0.2 * normal.z;
    const gloss = 46 * Math.max(0, normal.dot(HIGHLIGHT)) ** 32;
    toMean.set(
      meanX[pixel] - (pixel % width),
      meanY[pixel] - Math.floor(pixel / width),
      meanDepth[pixel] - depth,
    );
    // Measured from the tangent plane, or a flat wall that recedes would darken and look round.
    const sunken = Math.max(0, toMean.dot(normal));
    const openness = 1 - (0.8 * sunken) / (sunken + HALO_HEIGHT);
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

/** The mean x, y and depth of what is seen round each pixel. */
function meanSeenPoints(width: number, depths: Float32Array): Float32Array[] {
  const [x, y, z, weights] = Array.from({ length: 4 }, () => new Float32Array(depths.length));
  for (let pixel = 0; pixel < depths.length; pixel++) {
    if (depths[pixel] === Infinity) continue;
    x[pixel] = pixel % width;
    y[pixel] = Math.floor(pixel / width);
    z[pixel] = depths[pixel];
    weights[pixel] = 1;
  }
  blur(width, weights);
  for (const sums of [x, y, z]) {
    blur(width, sums);
    for (let pixel = 0; pixel < sums.length; pixel++) sums[pixel] /= weights[pixel];
  }
  return [x, y, z];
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
