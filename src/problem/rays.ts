import type { Grid } from '../grid/grid.ts';
import { inCells, type Block } from './block.ts';
import type { Crossing } from './crossings.ts';
import { LIMITS, requireAtMost } from './limits.ts';
import { areaAlong, type Triangles } from './triangles.ts';

/** Where a cell is sampled: just off its centre, which often lies on an edge that triangles share. */
export const SAMPLE = [0.5 + 1.3e-6, 0.5 + 2.9e-6, 0.5 - 0.7e-6];

/** A mesh, what messages call it, and the cells that it may hold. */
export interface Scene {
  readonly triangles: Triangles;
  readonly where: string;
  readonly grid: Grid;
  readonly block: Block;
}

/**
 * Casts a ray along `axis` through each column of the block's cells, and visits the column's first
 * cell with the crossings in order of depth. A plane sweeps the mesh and meets each layer of rays in
 * turn, so the time is linear in triangles and crossings, and only one layer's crossings are held.
 */
export function castRays(
  { triangles, where, grid, block: { start, end } }: Scene,
  axis: number,
  visit: (cell: readonly number[], crossings: readonly Crossing[]) => void,
): void {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3].sort(
    (a, b) => end[a] - start[a] - (end[b] - start[b]),
  );
  const at = (corner: number, k: number): number =>
    k < grid.cells.length ? inCells(grid, k, triangles[corner + k]) : 0;
  const firstPast = (position: number, k: number): number =>
    Math.max(start[k], Math.ceil(position - SAMPLE[k]));
  const layerOf = (corner: number): number => firstPast(at(corner, v), v);

  // A triangle waits in a linked list of the first layer that cuts it.
  const heads = new Int32Array(end[v] - start[v]).fill(-1);
  const links = new Int32Array(triangles.length / 9);
  const enlist = (first: number, layer: number): void => {
    if (
      !(layer < Math.min(end[v], Math.max(layerOf(first), layerOf(first + 3), layerOf(first + 6))))
    )
      return;
    links[first / 9] = heads[layer - start[v]];
    heads[layer - start[v]] = first;
  };
  for (let first = 0; first < triangles.length; first += 9) {
    enlist(first, Math.min(layerOf(first), layerOf(first + 3), layerOf(first + 6)));
  }

  /** Where an edge meets a layer. Both triangles of an edge get the same bits, so no ray leaks. */
  const cut = (below: number, above: number, layer: number, k: number): number => {
    const share = (layer + SAMPLE[v] - at(below, v)) / (at(above, v) - at(below, v));
    return at(below, k) + share * (at(above, k) - at(below, k));
  };
  const rays = Array.from({ length: end[u] - start[u] }, (): Crossing[] => []);
  const addCrossings = (first: number, layer: number): number => {
    const ends: [across: number, depth: number][] = [];
    for (let edge = 0; edge < 3; edge++) {
      const [a, b] = [first + 3 * edge, first + 3 * ((edge + 1) % 3)];
      const rises = layerOf(a) <= layer;
      if (rises === layerOf(b) <= layer) continue;
      const [below, above] = rises ? [a, b] : [b, a];
      ends.push([cut(below, above, layer, u), cut(below, above, layer, axis)]);
    }
    const [[left, near], [right, far]] = ends[0][0] < ends[1][0] ? ends : ends.reverse();
    const [from, to] = [firstPast(left, u), Math.min(end[u], firstPast(right, u))];
    const sign = areaAlong(triangles, first, axis) < 0 ? 1 : -1;
    for (let i = from; i < to; i++) {
      const depth = near + ((i + SAMPLE[u] - left) / (right - left)) * (far - near);
      rays[i - start[u]].push({ depth, sign });
    }
    return from < to ? to - from : 0;
  };

  const cell = [...start];
  for (let layer = start[v]; layer < end[v]; layer++) {
    let count = 0;
    for (let first = heads[layer - start[v]], next; first >= 0; first = next) {
      next = links[first / 9];
      count += addCrossings(first, layer);
      requireAtMost(count, LIMITS.crossings, 'crossings of one layer of cells', where);
      enlist(first, layer + 1);
    }
    cell[v] = layer;
    rays.forEach((crossings, i) => {
      cell[u] = start[u] + i;
      visit(
        cell,
        crossings.sort((a, b) => a.depth - b.depth),
      );
      crossings.length = 0;
    });
  }
}
