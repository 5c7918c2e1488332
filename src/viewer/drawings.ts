import type { Grid } from '../index.ts';

// What a viewer shows, as plain data that can cross from a worker.

export type Point = readonly number[];

/** Two coordinates make the view 2D. */
export interface Bounds {
  readonly min: Point;
  readonly max: Point;
}

/** Nine numbers for each triangle. */
export interface Facets {
  readonly positions: Float32Array;
  readonly normals: Float32Array;
}

/** The design space, with two points for each sharp edge. */
export interface Part extends Facets {
  readonly edges: Float32Array;
  readonly bounds: Bounds;
}

/** Places on a colour ramp that runs from `low` to `high`. */
export interface Paint {
  /** It has a level for each of this grid's cells, or without one for each vertex of its shape. */
  readonly grid?: Grid;
  readonly levels: Uint8Array;
  readonly low: number;
  readonly high: number;
  /** The largest magnitude, which is above `high` where the ramp leaves out a peak. */
  readonly peak: number;
}

export interface Shape extends Facets {
  readonly grid: Grid;
  /** Whether its faces are those of the cells. */
  readonly blocky: boolean;
  readonly paint?: Paint;
  /** For each vertex. */
  readonly displacements?: Float32Array;
  readonly largestDisplacement?: number;
  /** If the displacements are a mode: up to what factor they swing to and fro. */
  readonly sway?: number;
  /** A plane (n, d). What lies where n·x > d is cut away. */
  readonly clip?: readonly number[];
}

/** The cells that a region caught. */
export interface Mark {
  readonly shape: Shape;
  readonly colour: string;
  readonly opacity: number;
}

export interface Arrow {
  readonly tail: Point;
  readonly tip: Point;
  /** The points of a curved shaft, after its tail. The head runs from the last of them. */
  readonly bends?: readonly Point[];
  /** A line that ends in a dot, so that it is not taken for a force. */
  readonly isLeader?: boolean;
  readonly colour: string;
}

/** A solid one unit across, a cylinder along y, placed by a column-major matrix. */
export interface Solid {
  readonly kind: 'box' | 'sphere' | 'cylinder';
  readonly matrix: readonly number[];
  readonly colour: string;
}

export interface Ray {
  readonly origin: Point;
  readonly direction: Point;
}

/** CSS colours. */
export interface Palette {
  readonly part: string;
  readonly edge: string;
  readonly shape: string;
  readonly highlight: string;
}
