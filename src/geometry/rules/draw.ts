import type { NodeLayers } from './layers.ts';
import { FAR, NEAR, type Setting } from './setting.ts';

/** An input face with this share of the draft has enough. */
const ENOUGH = 0.9;
/** The slope of a face that counts as along the draw. */
const LEVEL = 0.01;
/** In cells of φ: how far within a wall the design sets out, so that the two do not coincide. */
const GAP = 0.02;
/** Walls are left by this much more than the draft, lest filling bring the design back to them. */
const STEEPER = 1.15;

/** The sine by which the normal of an input face may point against the draw. */
export function mostLeanOf(slope: number): number {
  return slope > 0 ? -ENOUGH * slope : LEVEL;
}

/** The distance at a node, from the least of its neighbours' along each of two axes. */
function eikonal(a: number, b: number): number {
  return Math.abs(a - b) >= 1 ? Math.min(a, b) + 1 : (a + b + Math.sqrt(2 - (a - b) ** 2)) / 2;
}

/**
 * Lowers `most` to the greatest φ that leaves the mould its way: over `keepVoid`, and away from the
 * domain's walls that lack draft. `slope` is the tangent of the draft angle.
 */
export function clearWay(
  setting: Setting,
  layers: NodeLayers,
  slope: number,
  most: Float32Array,
): void {
  const { wall, isVoid, isFlush } = setting;
  // The design goes on widening down to the first layer under a floor.
  const gap = GAP + slope;
  const isRoofed = new Uint8Array(wall.length);
  const limit = new Float32Array(wall.length).fill(FAR);
  layers.downward((above, node, s, t) => {
    isRoofed[node] = isRoofed[above] | Number(wall[above] > 0);
    if (wall[node] > 0 || wall[node] <= -FAR) return;
    const rise = wall[above] - wall[node];
    const isInWay = isRoofed[node]
      ? isVoid[node] && rise > -slope - LEVEL
      : Math.abs(rise) < ENOUGH * slope && !isFlush[node];
    for (let k = 0; k < 9 && isInWay; k++) {
      const next = layers.beside(node, s, t, (k % 3) - 1, Math.floor(k / 3) - 1);
      if (wall[next] <= 0) continue;
      limit[node] = wall[node] - gap;
      // Near a floor the depth is that above the floor.
      limit[next] = Math.max(wall[next], wall[next + layers.up]) - gap;
      if (wall[next - layers.up] > 0 || isRoofed[node]) continue;
      for (const each of [node, next]) limit[each - layers.up] = limit[each] + slope;
    }
  });
  layers.upward((node, below, s, t) => {
    const a = Math.min(
      limit[layers.beside(below, s, t, -1, 0)],
      limit[layers.beside(below, s, t, 1, 0)],
    );
    const b = Math.min(
      limit[layers.beside(below, s, t, 0, -1)],
      limit[layers.beside(below, s, t, 0, 1)],
    );
    const carried = Math.min(limit[below], eikonal(a, b));
    if (carried < FAR)
      limit[node] = Math.min(limit[node], Math.max(carried - STEEPER * slope, -FAR));
  });
  limit.forEach((value, node) => value < FAR && (most[node] = Math.min(most[node], value)));
}

/** Fills below the material, so that φ falls along the draw by `slope` times its gradient within a layer. */
export function fillUndercuts(
  setting: Setting,
  layers: NodeLayers,
  slope: number,
  phi: Float32Array,
): void {
  const { wall } = setting;
  /** How much higher φ is at either neighbour along an axis, if that is in the domain. */
  const riseAlong = (node: number, s: number, t: number, i: number, j: number): number => {
    const [a, b] = [layers.beside(node, s, t, -i, -j), layers.beside(node, s, t, i, j)];
    return Math.max(wall[a] > 0 ? phi[a] - phi[node] : 0, wall[b] > 0 ? phi[b] - phi[node] : 0, 0);
  };
  layers.downward((node, below, s, t) => {
    if (wall[node] <= 0 && wall[below] > 0) return;
    const upwind =
      slope && Math.sqrt(riseAlong(node, s, t, 1, 0) ** 2 + riseAlong(node, s, t, 0, 1) ** 2);
    // The middle of a thin wall has no higher neighbour, and must grow all the same.
    const gradient = Math.max(upwind, Number(phi[node] > -NEAR));
    phi[below] = Math.max(
      phi[below],
      Math.min(phi[node] + slope * gradient, Math.max(phi[node], FAR)),
    );
  });
  // What is outside the domain needs nothing under it, and must not reach over what is inside.
  layers.upward((node, below) => {
    if (wall[node] <= 0 && wall[below] > 0) phi[node] = Math.min(phi[node], phi[below] - slope);
  });
}
