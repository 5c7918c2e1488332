import type { Boundary } from './boundary.ts';
import { boundaryOfLoops, loopsOf, surfaceOf, type Surface } from './loops.ts';

/** Triangles that keep their boundary. In 2D that is the `outline`, on the first vertices. */
export interface Drawable extends Surface {
  readonly outline?: Uint32Array;
}

export function drawable(boundary: Boundary): Drawable {
  if (boundary.dimension === 3) return surfaceOf(boundary);
  const { positions, triangles } = surfaceOf(boundary);
  const count = boundary.positions.length / 2;
  const outline = Array.from({ length: 3 * count }, (_, i) =>
    i % 3 === 2 ? 0 : boundary.positions[2 * Math.floor(i / 3) + (i % 3)],
  );
  return {
    positions: Float64Array.from([...outline, ...positions]),
    triangles: triangles.map((vertex) => vertex + count),
    outline: boundary.facets,
  };
}

export function boundaryOfDrawable({ positions, triangles, outline }: Drawable): Boundary {
  if (!outline) return { dimension: 3, positions, facets: triangles };
  return boundaryOfLoops(
    loopsOf({ dimension: 2, positions: positions.filter((_, i) => i % 3 < 2), facets: outline }),
  );
}
