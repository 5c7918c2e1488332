import { Vector3 } from 'three';
import { indexOf, nodeShape, positionOf, stridesOf, type Triple } from '../../grid/grid.ts';
import { type Block, forEachInBlock } from '../../problem/block.ts';
import type { Corner } from '../corners.ts';
import type { LevelSet } from '../level-set.ts';

/** In cells: a corner that pokes through by up to the first is cleared, and past the second meant. */
const [CLEARED, MEANT] = [1.25, 1.75];

/** In cells. It covers the sag between two vertices, and the contour's distance from the zero set. */
const CLEARANCE = 0.1;

/** In cells: how far the bend spreads. Well above `CLEARED`, so that it cannot fold the surface. */
const RADIUS = 6;

/** φ at a point that is given in indices of nodes. */
function valueAt(shape: Triple, values: Float32Array, point: Vector3): number {
  const strides = stridesOf(shape);
  const between = (axis: number, node: number): number => {
    if (axis === 3) return values[node];
    const place = Math.min(shape[axis] - 1, Math.max(0, point.getComponent(axis)));
    const low = node + strides[axis] * Math.floor(place);
    const near = between(axis + 1, low);
    return place % 1 ? near + (place % 1) * (between(axis + 1, low + strides[axis]) - near) : near;
  };
  return between(0, 0);
}

function blockRound(shape: Triple, point: Vector3, radius: number): Block {
  const place = point.toArray();
  return {
    start: place.map((c) => Math.max(0, Math.ceil(c - radius))),
    end: place.map((c, axis) => Math.min(shape[axis], Math.floor(c + radius) + 1)),
  };
}

/**
 * Bends the set, in place, gently past the corners that would only just poke through it: inward at a
 * re-entrant one, which would nick it, and outward at a tip. Space is bent, so a member moves and is
 * not thinned. Nothing moves near the nodes that `isFixed` marks. Corners and the grid are in cells.
 */
export function bendPast(
  corners: readonly Corner[],
  { grid, values }: LevelSet,
  isFixed: Uint8Array,
): void {
  const shape = nodeShape(grid);
  const origin = new Vector3(...grid.origin);
  // Along an axis of one layer, only the edges that run that way count.
  const mask = new Vector3(...shape.map((count) => Number(count > 1)));
  const depthAt = (point: Vector3): number => valueAt(shape, values, point);
  const placed = corners
    .filter(({ normal }) => normal.clone().multiply(mask).length() > 0.999)
    .map((corner) => ({ ...corner, at: corner.at.clone().sub(origin).multiply(mask) }));
  // Beside a member that crosses an edge, a bend would only move the member.
  const meant = placed.filter(
    ({ at, normal, turn }) => turn < 0 && depthAt(at.clone().addScaledVector(normal, MEANT)) > 0,
  );

  /** For each node, the greatest move each way, since the many corners along one edge must not add up. */
  const moves = new Map<number, [down: Vector3, up: Vector3]>();
  for (const { at, normal, turn } of placed) {
    const depth = CLEARANCE - Math.sign(turn) * depthAt(at);
    const length = Math.min(depth, (CLEARED * (MEANT - depth)) / (MEANT - CLEARED));
    if (length <= 0) continue;
    const outward = new Vector3(
      ...[0, 1, 2].map((axis) => {
        const half = new Vector3().setComponent(axis, 0.5);
        return depthAt(at.clone().sub(half)) - depthAt(at.clone().add(half));
      }),
    ).normalize();
    // A surface that faces another way runs into one of the corner's faces, and is not nicked.
    if (outward.dot(normal) <= 0.9 * Math.cos(turn / 2)) continue;
    if (meant.some((other) => other.at.distanceTo(at) < RADIUS)) continue;
    const move = outward.multiplyScalar(Math.sign(turn) * length);
    const shares = new Map<number, number>();
    forEachInBlock(blockRound(shape, at, RADIUS), (x, y, z) => {
      const share = 1 - ((x - at.x) ** 2 + (y - at.y) ** 2 + (z - at.z) ** 2) / RADIUS ** 2;
      if (share > 0) shares.set(indexOf(shape, x, y, z), share ** 2);
    });
    if ([...shares.keys()].some((node) => isFixed[node])) continue;
    for (const [node, share] of shares) {
      const [down, up] = moves.get(node) ?? [new Vector3(), new Vector3()];
      const part = move.clone().multiplyScalar(share);
      moves.set(node, [down.min(part), up.max(part)]);
    }
  }
  const bent = [...moves].map(([node, [down, up]]) => {
    return [node, depthAt(new Vector3(...positionOf(shape, node)).sub(down).sub(up))];
  });
  for (const [node, value] of bent) values[node] = value;
}
