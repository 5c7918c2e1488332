import { cellShape } from '../grid/grid.ts';
import type { Level } from '../grid/levels.ts';
import { where } from '../grid/non-zero.ts';
import { findPieces, forEachFaceNeighbour, type Pieces } from '../grid/pieces.ts';
import { findCavities, isWorthVenting } from '../rules/cavities.ts';

/** The cells of each piece but the largest, smallest piece first. */
function minorPieces({ labels, count }: Pieces): number[][] {
  if (count < 2) return [];
  const sizes = new Uint32Array(count + 1);
  for (let cell = 0; cell < labels.length; cell++) if (labels[cell]) sizes[labels[cell]]++;
  const largest = sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b)));
  const pieces = Array.from({ length: count + 1 }, (): number[] => []);
  for (let cell = 0; cell < labels.length; cell++)
    if (labels[cell] && labels[cell] !== largest) pieces[labels[cell]].push(cell);
  return pieces.filter((cells) => cells.length > 0).sort((a, b) => a.length - b.length);
}

/** The shortest path of cells from a piece to a goal, with at most `longest` cells between. */
export function findPath(
  level: Level,
  piece: number[],
  isGoal: (cell: number) => boolean,
  longest = Infinity,
): number[] | undefined {
  const shape = cellShape(level.grid);
  const cameFrom = new Map(piece.map((cell) => [cell, -1]));
  const before = (cell: number): number => cameFrom.get(cell) ?? -1;
  for (let front = piece, length = 0; front.length > 0 && length <= longest; length++) {
    const reached: number[] = [];
    for (const cell of front) {
      forEachFaceNeighbour(shape, cell, (next) => {
        if (cameFrom.has(next) || level.free[next] + level.kept[next] === 0) return;
        cameFrom.set(next, cell);
        reached.push(next);
      });
    }
    const goal = reached.find(isGoal);
    if (goal !== undefined) {
      const path: number[] = [];
      for (let at = goal; before(at) >= 0; at = before(at)) path.push(at);
      return path;
    }
    front = reached;
  }
  return undefined;
}

/**
 * Makes a design one piece, as far as the domain allows. Finite elements carry load through an edge
 * or a blurred gap, but a made part does not. A piece that holds nothing kept is dropped if the
 * bridge to it would be larger than itself.
 */
export function makeOnePiece(level: Level, solid: Uint8Array): void {
  for (let changed = true; changed;) {
    changed = false;
    const pieces = findPieces(cellShape(level.grid), solid);
    for (const piece of minorPieces(pieces)) {
      const needed = piece.some((cell) => level.kept[cell] > 0);
      const longest = needed ? Infinity : piece.length;
      const bridge = findPath(level, piece, (cell) => solid[cell] === 1, longest);
      if (bridge) for (const cell of bridge) solid[cell] = 1;
      else if (needed) continue;
      else for (const cell of piece) solid[cell] = 0;
      changed = true;
    }
  }
}

/** Fills the closed holes of at most `most` cells, which no process would make. */
export function fillPinholes({ grid, free }: Level, solid: Uint8Array, most: number): void {
  for (const hole of minorPieces(findPieces(cellShape(grid), where(solid, 0)))) {
    if (hole.length > most || hole.some((cell) => !free[cell])) continue;
    for (const cell of hole) solid[cell] = 1;
  }
}

/** Opens each sealed cavity by the shortest way, or fills it if it is smaller than a vent of this radius. */
export function ventCavities({ grid, free, kept }: Level, solid: Uint8Array, radius: number): void {
  const air = solid.map((cell) => 1 - cell);
  for (const cavity of findCavities(cellShape(grid), air, (cell) => kept[cell] > 0)) {
    const { cells, vent } = cavity;
    if (vent && (isWorthVenting(cavity, radius) || cells.some((cell) => !free[cell])))
      for (const cell of vent) solid[cell] = 0;
    else for (const cell of cells) solid[cell] = Number(free[cell] > 0);
  }
}
