import type { NodeLayers } from './layers.ts';
import { NEAR, type Setting } from './setting.ts';

/** In cells of φ: how thickly a face of a kept solid is covered, so that its edges are too. */
const COVER = 0.25;

/** The depth within two solids that meet at right angles. */
function inBoth(a: number, b: number): number {
  return a < 0 && b < 0 ? -Math.hypot(a, b) : Math.min(a, b);
}

/** Raises `least` to cover the faces of the kept solids whose normals point down by a sine of more than `most`. */
export function coverKept(
  { wall, kept }: Setting,
  layers: NodeLayers,
  most: number,
  least: Float32Array,
): void {
  const depths = new Float32Array(kept.length).fill(-Infinity);
  layers.upward((node, below) => {
    if (kept[node] > -NEAR && kept[node] - kept[below] > most && wall[below] > 0.01)
      depths[node] = kept[node];
    // A solid that ends on the domain's wall is covered right up to that.
    else if (wall[node] < NEAR && kept[node] > inBoth(depths[below], wall[node]) - 0.02)
      depths[node] = depths[below];
  });
  depths.forEach(
    (depth, node) => (least[node] = Math.max(least[node], Math.min(depth + COVER, 1))),
  );
}
