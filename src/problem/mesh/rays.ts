import type { Grid } from '../../grid/grid.ts';
import type { Block } from '../block.ts';
import type { Crossing } from './crossings.ts';
import { LIMITS, requireAtMost } from '../limits.ts';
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
  { triangles, where, grid: { origin, cellSize }, block: { start, end } }: Scene,
  axis: number,
  visit: (cell: readonly number[], crossings: readonly Crossing[]) => void,
): void {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3].sort(
    (a, b) => end[a] - start[a] - (end[b] - start[b]),
  );
  // In cells, with the rays at whole numbers of u and v.
  const offsets = Float64Array.from(SAMPLE, (sample, k) => (k === axis ? 0 : sample));
  const zero = Float64Array.from(SAMPLE, (_, k) => origin[k] ?? 0);
  const scale = 1 / cellSize;
  const at = (corner: number, k: number): number =>
    (triangles[corner + k] - zero[k]) * scale - offsets[k];
  const cut = (from: number, to: number, layer: number, k: number): number => {
    const share = (layer - at(from, v)) / (at(to, v) - at(from, v));
    return at(from, k) + share * (at(to, k) - at(from, k));
  };
  const rays = Array.from({ length: end[u] - start[u] }, (): Crossing[] => []);

  /** Each edge is cut from its lower end. So both its triangles cut it alike, and no ray leaks. */
  const cross = (first: number, layer: number): number => {
    const is0Below = at(first, v) <= layer;
    const is1Below = at(first + 3, v) <= layer;
    const is2Below = at(first + 6, v) <= layer;
    const lone = is0Below === is1Below ? 2 : is0Below === is2Below ? 1 : 0;
    const isTipBelow = lone === 0 ? is0Below : !is0Below;
    const tip = first + 3 * lone;
    const left = first + 3 * ((lone + 1) % 3);
    const right = first + 3 * ((lone + 2) % 3);
    const a = isTipBelow ? cut(tip, left, layer, u) : cut(left, tip, layer, u);
    const b = isTipBelow ? cut(tip, right, layer, u) : cut(right, tip, layer, u);
    const from = Math.max(start[u], Math.ceil(Math.min(a, b)));
    const to = Math.min(end[u], Math.ceil(Math.max(a, b)));
    if (!(from < to)) return 0;
    const [atA, atB] = [cut(tip, left, layer, axis), cut(tip, right, layer, axis)];
    const sign = areaAlong(triangles, first, axis) < 0 ? 1 : -1;
    for (let i = from; i < to; i++) {
      rays[i - start[u]].push({ depth: atA + ((i - a) / (b - a)) * (atB - atA), sign });
    }
    return to - from;
  };

  // A triangle waits in a linked list of the next layer that cuts it.
  const heads = new Int32Array(end[v] - start[v]).fill(-1);
  const links = new Int32Array(triangles.length / 9);
  const enlist = (first: number, layer: number): void => {
    const top = Math.max(at(first, v), at(first + 3, v), at(first + 6, v));
    if (!(layer < top && layer < end[v])) return;
    links[first / 9] = heads[layer - start[v]];
    heads[layer - start[v]] = first;
  };
  for (let first = 0; first < triangles.length; first += 9) {
    const bottom = Math.min(at(first, v), at(first + 3, v), at(first + 6, v));
    enlist(first, Math.max(start[v], Math.ceil(bottom)));
  }

  const cell = [...start];
  for (let layer = start[v]; layer < end[v]; layer++) {
    let count = 0;
    for (let first = heads[layer - start[v]], next; first >= 0; first = next) {
      next = links[first / 9];
      count += cross(first, layer);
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
