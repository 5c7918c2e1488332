import type { Grid } from '../grid/grid.ts';

/** The set {φ > 0}. Near its boundary φ is about the distance from it, in cells of `grid`. */
export interface LevelSet {
  /**
   * Any grid, in the problem's coordinates. Beyond it φ continues as at its border. That of a 0/1
   * design has its nodes at the centres of the problem's cells, and three more layers on each side.
   */
  readonly grid: Grid;
  /** φ at each node. */
  readonly values: Float32Array;
}
