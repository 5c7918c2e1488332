import type { Manifold, ManifoldToplevel } from 'manifold-3d';
import type { Surface } from '../loops.ts';

/** In cells. Corners are welded at the first of these distances that closes the surface. */
const WELDS = [1e-6, 1e-4, 1e-3, 1e-2];

export function solidOf(library: ManifoldToplevel, { positions, triangles }: Surface): Manifold {
  const vertProperties = Float32Array.from(positions);
  return new library.Manifold(
    new library.Mesh({ numProp: 3, vertProperties, triVerts: triangles }),
  );
}

/** Joins corners that are within about `distance`, and drops the triangles that collapse. */
function welded(corners: Float64Array, distance: number): Surface {
  const positions: number[] = [];
  const bins = new Map<string, number>();
  const vertexAt = (at: number): number => {
    const point = [...corners.subarray(at, at + 3)];
    const home = point.map((c) => Math.round(c / distance)).join();
    let vertex = bins.get(home);
    for (let bits = 0; bits < 8 && vertex === undefined; bits++) {
      vertex = bins.get(point.map((c, k) => Math.floor(c / distance) + ((bits >> k) & 1)).join());
    }
    vertex ??= positions.push(...point) / 3 - 1;
    bins.set(home, vertex);
    return vertex;
  };
  const triangles: number[] = [];
  for (let first = 0; first < corners.length; first += 9) {
    const [a, b, c] = [first, first + 3, first + 6].map(vertexAt);
    if (a !== b && b !== c && c !== a) triangles.push(a, b, c);
  }
  return { positions: Float64Array.from(positions), triangles: Uint32Array.from(triangles) };
}

/** Whether each edge is run along as often one way as the other. */
function isClosed({ positions, triangles }: Surface): boolean {
  const next = (corner: number): number => triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
  const [forward, backward] = [
    Float64Array.from(triangles, (vertex, corner) => vertex * positions.length + next(corner)),
    Float64Array.from(triangles, (vertex, corner) => next(corner) * positions.length + vertex),
  ].map((edges) => edges.sort());
  return triangles.length > 0 && forward.every((edge, i) => edge === backward[i]);
}

/** The solid that a mesh bounds, if it is closed and faces one way. */
export function meshSolid(library: ManifoldToplevel, corners: Float64Array): Manifold | undefined {
  for (const distance of WELDS) {
    const surface = welded(corners, distance);
    if (!isClosed(surface)) continue;
    let solid = solidOf(library, surface);
    if (solid.volume() < 0) {
      solid = solidOf(library, { ...surface, triangles: surface.triangles.reverse() });
    }
    // One file may hold several solids that overlap. A cavity cannot be told apart from its solid.
    const shells = solid.decompose();
    return shells.every((shell) => shell.volume() > 0) ? library.Manifold.union(shells) : solid;
  }
  return undefined;
}
