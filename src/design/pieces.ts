import { cellShape, indexOf, positionOf, type Triple } from '../grid/grid.ts';
import type { Level } from '../grid/levels.ts';
import { findPieces, forEachFaceNeighbour, type Pieces } from '../grid/pieces.ts';

/** A loose piece without kept cells is dropped if it has less than this share of the material. */
const SPECK = 0.002;

/** Lays the shortest path of cells from piece `from` to any other, if there is one. */
function bridge(level: Level, solid: Uint8Array, { labels }: Pieces, from: number): boolean {
  const shape = cellShape(level.grid);
  const cameFrom = new Map<number, number>();
  labels.forEach((label, cell) => label === from && cameFrom.set(cell, cell));
  for (const [cell] of cameFrom) {
    if (solid[cell] && labels[cell] !== from) {
      for (let at = cell; labels[at] !== from; at = cameFrom.get(at) ?? at) solid[at] = 1;
      return true;
    }
    forEachFaceNeighbour(shape, cell, (next) => {
      if (!cameFrom.has(next) && level.free[next] + level.kept[next] > 0) cameFrom.set(next, cell);
    });
  }
  return false;
}

/**
 * Makes a design one piece, as far as the domain allows: specks go, and the other pieces are joined
 * by faces. Finite elements carry load through an edge or a blurred gap, but a made part does not.
 */
export function makeOnePiece(level: Level, solid: Uint8Array): void {
  const shape = cellShape(level.grid);
  for (;;) {
    const pieces = findPieces(shape, solid);
    if (pieces.count < 2) return;
    const sizes = new Array<number>(pieces.count + 1).fill(0);
    const needed = new Uint8Array(pieces.count + 1);
    pieces.labels.forEach((label, cell) => {
      if (label) sizes[label]++;
      if (level.kept[cell]) needed[label] = 1;
    });
    const least = SPECK * sizes.reduce((a, b) => a + b);
    const stays = sizes.map((size, label) => label > 0 && (size >= least || needed[label] === 1));
    pieces.labels.forEach((label, cell) => (solid[cell] = Number(stays[label])));
    const smallestFirst = [...sizes.keys()].filter((label) => stays[label]);
    smallestFirst.sort((a, b) => sizes[a] - sizes[b]);
    if (!smallestFirst.slice(0, -1).some((label) => bridge(level, solid, pieces, label))) return;
  }
}

const AROUND: Triple = [3, 3, 3];
const CENTRE = 13;

/** Whether the cell's solid face neighbours stay joined, within one step of it, once it is gone. */
function canGo(shape: Triple, solid: Uint8Array, cell: number): boolean {
  const position = positionOf(shape, cell);
  const around = new Uint8Array(27).map((_, index) => {
    const [x, y, z] = positionOf(AROUND, index).map((step, axis) => position[axis] + step - 1);
    const inside = x >= 0 && y >= 0 && z >= 0 && x < shape[0] && y < shape[1] && z < shape[2];
    return index !== CENTRE && inside ? solid[indexOf(shape, x, y, z)] : 0;
  });
  const { labels } = findPieces(AROUND, around);
  const touched = new Set<number>();
  forEachFaceNeighbour(AROUND, CENTRE, (next) => labels[next] && touched.add(labels[next]));
  return touched.size <= 1;
}

/**
 * Brings a design on the finest level to exactly `limit` cells without parting it: takes away the
 * surface cells of the highest slope, or adds those of the lowest. False if too many must stay.
 */
export function meetVolume(
  level: Level,
  solid: Uint8Array,
  slope: Float32Array,
  limit: number,
): boolean {
  const shape = cellShape(level.grid);
  let excess = solid.reduce((sum, cell) => sum + cell, 0) - limit;
  for (let before = NaN; excess !== 0 && excess !== before;) {
    before = excess;
    const from = Number(excess > 0);
    const candidates: number[] = [];
    solid.forEach((value, cell) => {
      if (value !== from || !level.free[cell]) return;
      let wanted = from === 1;
      if (!wanted) forEachFaceNeighbour(shape, cell, (next) => (wanted ||= solid[next] === 1));
      if (wanted) candidates.push(cell);
    });
    candidates.sort((a, b) => Math.sign(excess) * (slope[b] - slope[a]));
    for (const cell of candidates) {
      if (excess === 0) break;
      if (from === 1 && !canGo(shape, solid, cell)) continue;
      solid[cell] = 1 - from;
      excess -= Math.sign(excess);
    }
  }
  return excess <= 0;
}
