import type { Grid } from '../grid/grid.ts';

/** The set {φ > 0}. Near its boundary φ is about the distance from it, in cells of `grid`. */
export interface LevelSet {
  /** The problem's grid, or that grid halved once or more. */
  readonly grid: Grid;
  /** φ at each node. */
  readonly values: Float32Array;
}
