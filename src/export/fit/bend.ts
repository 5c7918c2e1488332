import { Vector3 } from 'three';
import { cellShape, indexOf } from '../../grid/grid.ts';
import { forEachInBlock } from '../../problem/block.ts';
import type { Loop } from '../outline.ts';
import { type Facets, vertexAreas } from '../smoothing/net.ts';
import type { Voxels } from './continuation.ts';
import type { Corner } from './corners.ts';

/** In cells: a corner that pokes through by up to the first is cleared, and past the second meant. */
const [CLEARED, MEANT] = [1, 1.5];

/** In cells. It covers the sag between two vertices. */
const CLEARANCE = 0.05;

/** In cells: how far the bend spreads. Well above `CLEARED`, so that it cannot fold the surface. */
const RADIUS = 6;

interface Vertex {
  readonly index: number;
  readonly at: Vector3;
  readonly normal: Vector3;
}

/** Finds the vertices within `RADIUS` of a point. */
function searchOver(positions: Float64Array, facets: Facets): (point: Vector3) => Vertex[] {
  const areas = vertexAreas(facets, positions);
  const binOf = (point: Vector3): number[] => point.toArray().map((c) => Math.floor(c / RADIUS));
  const bins = new Map<string, Vertex[]>();
  for (let index = 0; index < positions.length; index += 3) {
    const at = new Vector3().fromArray(positions, index);
    const vertex = { index, at, normal: new Vector3().fromArray(areas, index).normalize() };
    const key = binOf(at).join();
    if (!bins.get(key)?.push(vertex)) bins.set(key, [vertex]);
  }
  return (point) => {
    const [bin, found] = [binOf(point), [] as Vertex[]];
    forEachInBlock({ start: bin.map((k) => k - 1), end: bin.map((k) => k + 2) }, (...place) => {
      for (const vertex of bins.get(place.join()) ?? []) {
        if (vertex.at.distanceTo(point) < RADIUS) found.push(vertex);
      }
    });
    return found;
  };
}

/** How the surface must move at a corner, if that only just pokes through it. */
function moveAt({ at, normal, turn }: Corner, near: readonly Vertex[]): Vector3 | undefined {
  // A surface that faces another way runs into one of the corner's faces, and is not nicked.
  const facing = near.filter((vertex) => vertex.normal.dot(normal) > 0.9 * Math.cos(turn / 2));
  const nearest = Math.min(...facing.map((vertex) => vertex.at.distanceTo(at)));
  if (nearest > MEANT + 0.5) return undefined;
  // All that are as near count, so that a symmetric design stays symmetric.
  const feet = facing.filter((vertex) => vertex.at.distanceTo(at) < nearest + 1e-6);
  const way = feet.reduce((sum, foot) => sum.addScaledVector(foot.normal, turn), new Vector3());
  way.normalize();
  const depth = CLEARANCE + Math.max(...feet.map((foot) => at.clone().sub(foot.at).dot(way)));
  const length = Math.min(depth, (CLEARED * (MEANT - depth)) / (MEANT - CLEARED));
  return length > 0 ? way.multiplyScalar(length) : undefined;
}

/** Whether the cells fill a re-entrant corner, or leave a tip bare, too deeply for it to be chance. */
function isMeant({ at, normal, turn }: Corner, { grid, design }: Voxels): boolean {
  const probe = at.clone().addScaledVector(normal, -Math.sign(turn) * MEANT);
  const shape = cellShape(grid);
  const [x, y, z] = probe.toArray().map((c, k) => Math.floor(c - (grid.origin[k] ?? 0)));
  const isInGrid = [x, y, z].every((c, k) => c >= 0 && c < shape[k]);
  const isSolid = isInGrid && design[indexOf(shape, x, y, z)] === 1;
  return turn < 0 ? isSolid : !isSolid;
}

/**
 * The positions, bent gently past the corners that would only just poke through: inward at a
 * re-entrant one, and outward at a tip. Space is bent, so a thin member moves and is not thinned.
 */
export function bentPast(
  corners: readonly Corner[],
  voxels: Voxels,
  positions: Float64Array,
  facets: Facets,
): Float64Array {
  if (corners.length === 0) return positions;
  const within = searchOver(positions, facets);
  // The greatest move each way, since the many corners along one edge must not add up.
  const [up, down] = [new Float64Array(positions.length), new Float64Array(positions.length)];
  const meant = new Set(corners.filter((corner) => isMeant(corner, voxels)));
  for (const corner of corners.filter((each) => !meant.has(each))) {
    const move = moveAt(corner, within(corner.at));
    // Beside a member that crosses an edge, a bend would only move the member.
    if (!move || [...meant].some(({ at }) => at.distanceTo(corner.at) < RADIUS)) continue;
    const foot = corner.at.clone().sub(move);
    for (const { index, at } of within(foot)) {
      const share = (1 - at.distanceToSquared(foot) / RADIUS ** 2) ** 2;
      move.toArray().forEach((c, k) => {
        up[index + k] = Math.max(up[index + k], share * c);
        down[index + k] = Math.min(down[index + k], share * c);
      });
    }
  }
  return positions.map((c, i) => c + up[i] + down[i]);
}

export function outlineBentPast(
  corners: readonly Corner[],
  voxels: Voxels,
  loops: readonly Loop[],
): Loop[] {
  let count = 0;
  const numbered = loops.map((loop) => loop.map(() => count++));
  const segments = numbered.flatMap((loop) =>
    loop.flatMap((vertex, i) => [vertex, loop[(i + 1) % loop.length]]),
  );
  const flat = Float64Array.from(loops.flat().flatMap(([x, y]) => [x, y, 0]));
  const bent = bentPast(corners, voxels, flat, { arity: 2, corners: Uint32Array.from(segments) });
  return numbered.map((loop) => loop.map((vertex) => [bent[3 * vertex], bent[3 * vertex + 1]]));
}
