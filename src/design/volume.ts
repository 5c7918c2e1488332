import { cellShape, indexOf, positionOf, type Triple } from '../grid/grid.ts';
import type { Level } from '../grid/levels.ts';
import { findPieces, forEachFaceNeighbour } from '../grid/pieces.ts';
import { hingeAt } from './hinges.ts';

const AROUND: Triple = [3, 3, 3];
const CENTRE = 13;

export function countSolid(design: Uint8Array): number {
  let count = 0;
  for (let cell = 0; cell < design.length; cell++) count += design[cell];
  return count;
}

/** Whether the cell's solid face neighbours stay joined, within one step of it, once it is gone. */
export function canGo(shape: Triple, solid: Uint8Array, cell: number): boolean {
  return staysJoined(shape, solid, cell, 1);
}

/** The same for those of its face neighbours that have a value. Beyond the grid all is void. */
export function staysJoined(
  shape: Triple,
  solid: Uint8Array,
  cell: number,
  value: number,
): boolean {
  const position = positionOf(shape, cell);
  const around = new Uint8Array(27).map((_, index) => {
    const [x, y, z] = positionOf(AROUND, index).map((step, axis) => position[axis] + step - 1);
    const inside = x >= 0 && y >= 0 && z >= 0 && x < shape[0] && y < shape[1] && z < shape[2];
    return Number(index !== CENTRE && (inside ? solid[indexOf(shape, x, y, z)] : 0) === value);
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
  for (let cell = 0; cell < free.length; cell++)
    if (free[cell] > 0 && wanted(cell)) cells.push(cell);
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
  let excess = countSolid(solid) - limit;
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
  const atSurface = (value: number): number[] =>
    freeCells(level, (cell) => {
      if (solid[cell] !== value) return false;
      let touches = false;
      forEachFaceNeighbour(shape, cell, (next) => (touches ||= solid[next] !== value));
      return touches;
    });
  const remove = (cells: number[], may: typeof canGo): boolean =>
    flip(cells, (cell) => may(shape, solid, cell));
  const anywhere = (): number[] => freeCells(level, (cell) => solid[cell] === 1);
  while (excess > 0) {
    if (!remove(atSurface(1), canGo) && !remove(anywhere(), partsNothing)) return false;
  }
  while (excess < 0 && flip(atSurface(0), () => true));
  return true;
}
