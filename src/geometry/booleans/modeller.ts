import type { Grid } from '../../grid/grid.ts';
import type { Boundary } from '../boundary.ts';
import type { Draft } from '../draft.ts';
import type { Geometry } from '../members.ts';

export interface Booleans<Body> {
  add(other: Body): Body;
  subtract(other: Body): Body;
  intersect(other: Body): Body;
  /** Gives its memory back. */
  delete(): void;
}

/** Bodies of one dimension, in cells from the grid's origin. */
export interface Modeller<Body extends Booleans<Body>> {
  /** Nothing for a mesh that bounds no solid. */
  exact(geometry: Geometry): Body | undefined;
  /** A body whose facets count as the design's own. */
  free(boundary: Boundary): Body;
  /** The bodies, overlapping where they abut, so that their union has no cracks. */
  weld(bodies: Body[]): Body[];
  unite(bodies: Body[]): Body;
  /** Larger by `MARGIN`, so that a hole that ends flush with a face breaks through it. */
  grown(body: Body): Body;
  draftOf(body: Body): Draft;
}

/** In cells: above the rounding of a mesh file's coordinates, and far below what can be made. */
export const MARGIN = 1e-3;

/** In cells. Bodies that come this near to each other are taken to abut. */
export const WIDEST_CRACK = 0.1;

/** In cells: how far a chord may lie from its circle. */
const SAG = 2e-3;

/** How many chords a circle gets. A multiple of 4, so that it is symmetric along each axis. */
export function chordsOf(radius: number, most = 1024): number {
  return Math.min(most, Math.max(32, 4 * Math.ceil((Math.PI / 4) * Math.sqrt(radius / (2 * SAG)))));
}

/** A box's corner, drawn in to just past the grid: precision is relative to a body's size. */
export function nearGrid({ cells }: Grid, corner: readonly number[]): number[] {
  return corner.map((c, axis) => Math.min(cells[axis] + 4, Math.max(-4, c)));
}

/** The ends of a cylinder, drawn in likewise. */
export function endsNearGrid({ cells }: Grid, from: number[], to: number[]): number[][] {
  const length = Math.hypot(...to.map((c, k) => c - from[k]));
  const direction = to.map((c, k) => (c - from[k]) / length);
  const middle = direction.reduce((sum, d, k) => sum + d * (cells[k] / 2 - from[k]), 0);
  const reach = Math.hypot(...cells);
  const start = Math.max(0, Math.min(middle - reach, length - 1));
  const end = Math.min(length, Math.max(middle + reach, 1));
  return [
    from.map((c, k) => c + start * direction[k]),
    to.map((c, k) => c - (length - end) * direction[k]),
  ];
}
