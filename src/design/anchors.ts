import { cellShape, indexOf, nodeShape, positionOf, type Triple } from '../grid/grid.ts';
import type { Level } from '../grid/levels.ts';
import { forEachNonZero } from '../grid/non-zero.ts';
import { findPieces } from '../grid/pieces.ts';
import { Restraint } from '../grid/restraint.ts';
import { findPath } from './pieces.ts';

/** The corners of a cell that a support holds, with the bits of their fixed unknowns. */
function heldCorners({ grid, fixed }: Level, cell: number): [Triple, number][] {
  const [x, y, z] = positionOf(cellShape(grid), cell);
  const held: [Triple, number][] = [];
  for (let corner = 0; corner < 2 ** grid.cells.length; corner++) {
    const node = [x + (corner & 1), y + ((corner >> 1) & 1), z + (corner >> 2)] as const;
    const bits = fixed[indexOf(nodeShape(grid), ...node)];
    if (bits) held.push([node, bits]);
  }
  return held;
}

/**
 * Joins each piece of a design to the nearest supports, until they stop its every rigid motion, or
 * to a sink. Material is not kept at a flat support, so rounding can let go of one. Gives the few
 * cells that the design hangs on.
 */
export function anchor(level: Level, solid: Uint8Array, components: number): number[] {
  const { labels, count } = findPieces(cellShape(level.grid), solid);
  const pieces = Array.from({ length: count }, (): number[] => []);
  forEachNonZero(solid, (cell) => pieces[labels[cell] - 1].push(cell));
  const anchors: number[] = [];
  for (const piece of pieces) {
    const restraint = new Restraint(components);
    const helps = (cell: number): boolean =>
      heldCorners(level, cell).some((corner) => restraint.needs(...corner));
    for (let cells: number[] | undefined = piece; cells;) {
      for (const cell of cells) {
        solid[cell] = 1;
        if (restraint.complete || !helps(cell)) continue;
        for (const corner of heldCorners(level, cell)) restraint.hold(...corner);
        anchors.push(cell);
      }
      if (cells !== piece) piece.push(...cells);
      cells = restraint.complete ? undefined : findPath(level, piece, helps);
    }
  }
  return anchors;
}

/** Empties each piece of the domain that has nothing kept, and that its supports leave loose. */
export function dropLoose(level: Level, solid: Uint8Array, components: number): void {
  const { grid, free, kept } = level;
  const domain = new Uint8Array(solid.length);
  for (let cell = 0; cell < solid.length; cell++) if (free[cell] || kept[cell]) domain[cell] = 1;
  const { labels, count } = findPieces(cellShape(grid), domain);
  if (count < 2) return;
  const restraints = Array.from({ length: count + 1 }, () => new Restraint(components));
  const needed = new Set<number>();
  labels.forEach((label, cell) => {
    if (!label || needed.has(label)) return;
    for (const corner of heldCorners(level, cell)) restraints[label].hold(...corner);
    if (kept[cell] || restraints[label].complete) needed.add(label);
  });
  labels.forEach((label, cell) => needed.has(label) || (solid[cell] = 0));
}
