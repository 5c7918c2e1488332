import { cellShape, indexOf, positionOf, type Triple } from '../grid/grid.ts';
import type { Level } from '../grid/levels.ts';
import { findPieces, forEachFaceNeighbour, type Pieces } from '../grid/pieces.ts';
import { hingeAt } from './hinges.ts';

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

/** The slow, exact form of `canGo`, which also lets a loop be cut. */
function partsNothing(shape: Triple, solid: Uint8Array, cell: number): boolean {
  return findPieces(shape, solid.with(cell, 0)).count <= findPieces(shape, solid).count;
}

function freeCells({ free }: Level, wanted: (cell: number) => boolean): number[] {
  const cells: number[] = [];
  free.forEach((count, cell) => count > 0 && wanted(cell) && cells.push(cell));
  return cells;
}

/**
 * Brings a design on the finest level to exactly `limit` cells without parting it: takes away the
 * cells of the highest slope, or adds the neighbours of the lowest. False if too many must stay.
 */
export function meetVolume(
  level: Level,
  solid: Uint8Array,
  slope: Float32Array,
  limit: number,
  avoidHinges = false,
): boolean {
  const shape = cellShape(level.grid);
  let excess = solid.reduce((sum, cell) => sum + cell, 0) - limit;
  /** Flips the cells that may be, in order, and tells whether there were any. */
  const flip = (cells: number[], may: (cell: number) => boolean): boolean => {
    const before = excess;
    for (const cell of cells.sort((a, b) => Math.sign(before) * (slope[b] - slope[a]))) {
      if (excess === 0) break;
      if (!may(cell)) continue;
      solid[cell] ^= 1;
      if (avoidHinges && hingeAt(shape, solid, cell)) solid[cell] ^= 1;
      else excess -= Math.sign(before);
    }
    return excess !== before;
  };
  const remove = (may: typeof canGo): boolean =>
    flip(
      freeCells(level, (cell) => solid[cell] === 1),
      (cell) => may(shape, solid, cell),
    );
  const borders = (cell: number): boolean => {
    let touches = false;
    if (!solid[cell]) forEachFaceNeighbour(shape, cell, (next) => (touches ||= solid[next] === 1));
    return touches;
  };
  while (excess > 0) if (!remove(canGo) && !remove(partsNothing)) return false;
  while (excess < 0 && flip(freeCells(level, borders), () => true));
  return true;
}
