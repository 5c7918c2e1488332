import { cellShape, countOf, indexOf, nodeShape, stridesOf } from '../../grid/grid.ts';
import type { Grid, Triple } from '../../grid/grid.ts';
import { Cell } from '../../grid/model.ts';
import { forEachInBlock } from '../../problem/block.ts';
import { depthIn } from '../members.ts';
import type { Part } from '../part.ts';

/** In cells of φ: its value far from the boundary. */
export const FAR = 3;
/** Nearer than this to the boundary, it is taken for a distance. */
export const NEAR = 1.5;
/** A node on a wall is within the domain. */
const ON_WALL = 1e-3;

/** The input geometry at the nodes of φ, in its cells. An extrusion is seen along its axis, as one layer. */
export interface Setting {
  readonly shape: Triple;
  /** The depth within the domain, and that within the kept solids. */
  readonly wall: Float32Array;
  readonly kept: Float32Array;
  /** 1 for each node in a kept cell, in `keepVoid`, and where the domain's walls need no draft. */
  readonly isKept: Uint8Array;
  readonly isVoid: Uint8Array;
  readonly isFlush: Uint8Array;
}

/** A place along an axis, from cells of the part's grid to those of φ's. */
export function placeOn(grid: Grid, { grid: own }: Part, axis: number, place: number): number {
  return (own.origin[axis] + own.cellSize * place - grid.origin[axis]) / grid.cellSize;
}

/** 1 for each cell within `reach` cells of a flagged one, along every axis. */
function widened(shape: Triple, flags: Uint8Array, reach: number): Uint8Array {
  let last = flags;
  stridesOf(shape).forEach((stride, axis) => {
    const next = last.slice();
    for (let cell = 0; cell < next.length; cell++) {
      if (!last[cell]) continue;
      const at = Math.floor(cell / stride) % shape[axis];
      for (let i = Math.max(-reach, -at); i <= reach && at + i < shape[axis]; i++)
        next[cell + i * stride] = 1;
    }
    last = next;
  });
  return last;
}

export function settingOf(part: Part, grid: Grid): Setting {
  const { cells, rules, domain, voids, flush } = part;
  const [counts, nodes] = [cellShape(part.grid), nodeShape(grid)];
  const flat = rules?.extrude === undefined ? grid.cells : grid.cells.with(rules.extrude, 0);
  const shape = nodeShape({ ...grid, cells: flat });
  const [wall, kept] = [0, 1].map(() => new Float32Array(countOf(shape)).fill(-FAR));
  const [isKept, isVoid, isFlush] = [0, 1, 2].map(() => new Uint8Array(wall.length));

  // A distance from a mesh is slow, so far from any surface the cells answer.
  const reach = Math.ceil((2 * grid.cellSize) / part.grid.cellSize);
  const [nearOutside, nearInside, nearKept] = [
    (role: number) => role === Cell.outside,
    (role: number) => role !== Cell.outside,
    (role: number) => role === Cell.kept,
  ].map((test) =>
    widened(
      counts,
      cells.map((role) => Number(test(role))),
      reach,
    ),
  );
  const [xs, ys, zs] = nodes.map((count, axis) =>
    Array.from({ length: count }, (_, node) => {
      if (axis >= flat.length) return { at: 0, cell: 0, isRim: false, isOff: false };
      const at = grid.origin[axis] + node * grid.cellSize;
      const place = Math.floor((at - part.grid.origin[axis]) / part.grid.cellSize + 1e-6);
      const cell = Math.min(Math.max(place, 0), counts[axis] - 1);
      return {
        at,
        cell,
        isRim: place < reach || place >= counts[axis] - reach,
        isOff: place !== cell,
      };
    }),
  );
  forEachInBlock({ start: [0, 0, 0], end: nodes }, (i, j, k) => {
    const [x, y, z] = [xs[i], ys[j], zs[k]];
    const cell = indexOf(counts, x.cell, y.cell, z.cell);
    const node = indexOf(shape, i % shape[0], j % shape[1], k % shape[2]);
    let depth = cells[cell] === Cell.outside || x.isOff || y.isOff || z.isOff ? -FAR : FAR;
    if (
      domain.length > 0 &&
      nearInside[cell] &&
      (nearOutside[cell] || x.isRim || y.isRim || z.isRim)
    ) {
      const room = Math.min(depthIn(domain, x.at, y.at, z.at), -depthIn(voids, x.at, y.at, z.at));
      depth = ON_WALL + room / grid.cellSize;
    }
    wall[node] = Math.max(wall[node], Math.min(depth, FAR));
    if (nearKept[cell]) {
      const within = depthIn(part.kept, x.at, y.at, z.at) / grid.cellSize;
      kept[node] = Math.max(kept[node], Math.min(within, FAR));
    }
    isKept[node] |= Number(cells[cell] === Cell.kept && depth > 0);
    isVoid[node] |= rules?.voids?.[cell] ?? 0;
    isFlush[node] |= flush?.[cell] ?? 0;
  });
  return { shape, wall, kept, isKept, isVoid, isFlush };
}

/** The level set of the whole shape: with the kept solids, and cut to the domain. */
export function solidOf({ wall, kept }: Setting, phi: Float32Array): Float32Array {
  const solid = new Float32Array(phi.length);
  for (let node = 0; node < phi.length; node++)
    solid[node] = Math.min(Math.max(phi[node], kept[node]), wall[node]);
  return solid;
}
