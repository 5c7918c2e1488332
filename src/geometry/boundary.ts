/** The closed boundary of a solid, in the problem's coordinates: segments in 2D, triangles in 3D. */
export interface Boundary {
  readonly dimension: 2 | 3;
  /** `dimension` coordinates for each vertex. */
  readonly positions: Float64Array;
  /**
   * `dimension` vertices for each facet. A segment has the solid on its left, and a triangle runs
   * anticlockwise seen from outside.
   */
  readonly facets: Uint32Array;
}
