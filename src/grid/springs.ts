import { nodeShape, positionOf, type Grid, type Triple } from './grid.ts';
import type { DesignSpace, Moves, NodalVector } from './model.ts';

/**
 * A spring to ground along any direction, which stores ½(vector·u)² in units of `cellStiffness`. It
 * may lie between nodes, so a coarse grid has the very same springs, and a pin still turns there.
 */
export interface GroundSpring {
  /** In cells from the grid's origin. */
  readonly position: Triple;
  /** With as many components as the state. */
  readonly vector: readonly number[];
}

/**
 * Of the springs that stand for a rigid tie. It gives way like a layer of the material that is a cell
 * over this thick, which is less than the steps of a face are high. Stiffer ones would slow the solver.
 */
export const TIE_PENALTY = 8;

/** The factor between the matrix of a finest cell and that of a unit cell of unit modulus. */
export function cellStiffness(
  { grid: { cellSize, cells }, thickness = 1 }: Pick<DesignSpace, 'grid' | 'thickness'>,
  modulus: number,
): number {
  return modulus * thickness * cellSize ** (cells.length - 2);
}

/** The springs of a support, each with its node. */
export function springsOf(grid: Grid, springs?: NodalVector): (GroundSpring & { node: number })[] {
  if (!springs) return [];
  const { nodes, values } = springs;
  const count = values.length / nodes.length;
  return Array.from(nodes, (node, i) => ({
    node,
    position: positionOf(nodeShape(grid), node),
    vector: [...values.subarray(count * i, count * (i + 1))],
  }));
}

/** The same springs on the grid of twice the spacing. */
export function coarserSprings(springs: readonly GroundSpring[]): GroundSpring[] {
  return springs.map(({ position: [x, y, z], vector }) => ({
    position: [x / 2, y / 2, z / 2],
    vector,
  }));
}

/** For each of all the supports' springs, in their order: vector·move, at which it is at rest. */
export function offsetsOf(
  { grid, supports = [] }: Pick<DesignSpace, 'grid' | 'supports'>,
  moves: Moves = [],
): number[] {
  return supports.flatMap(({ springs }, index) =>
    springsOf(grid, springs).map(({ vector }) =>
      vector.reduce((sum, part, k) => sum + part * (moves[index]?.[k] ?? 0), 0),
    ),
  );
}
