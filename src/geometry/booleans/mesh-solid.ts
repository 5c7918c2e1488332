import type { Manifold, ManifoldToplevel } from 'manifold-3d';
import type { Boundary } from '../boundary.ts';
import { measure } from '../measure.ts';
import { next } from '../remesh/half-edges.ts';
import { separateBodies } from '../bodies.ts';
import { solidOf } from './manifold.ts';
import { pressedTogether } from './seams.ts';

/** In cells. Corners are welded at the first of these distances that closes the surface. */
const WELDS = [1e-6, 1e-4, 1e-3, 1e-2];

/** Joins corners that are within about `distance`, and drops the triangles that collapse. */
function welded(corners: Float64Array, distance: number): Boundary {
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
  return {
    dimension: 3,
    positions: Float64Array.from(positions),
    facets: Uint32Array.from(triangles),
  };
}

/** Whether each edge is run along as often one way as the other. */
function isClosed({ positions, facets }: Boundary): boolean {
  const [forward, backward] = [
    Float64Array.from(facets, (vertex, edge) => vertex * positions.length + facets[next(edge)]),
    Float64Array.from(facets, (vertex, edge) => facets[next(edge)] * positions.length + vertex),
  ].map((edges) => edges.sort());
  return facets.length > 0 && forward.every((edge, i) => edge === backward[i]);
}

/** One file may hold several bodies, which touch or overlap. Each takes the cavities within it. */
function unionOfBodies(library: ManifoldToplevel, solid: Manifold): Manifold {
  const shells = solid.decompose().sort((a, b) => a.volume() - b.volume());
  const bodies = shells.filter((shell) => shell.volume() > 0).map((shell) => [shell]);
  if (bodies.length < 2) return solid;
  for (const cavity of shells.filter((shell) => shell.volume() < 0)) {
    const { vertProperties, triVerts } = cavity.getMesh();
    const hollow = solidOf(library, vertProperties, triVerts.reverse());
    const holds = ([outer]: Manifold[]): boolean =>
      outer.volume() > 1.001 * hollow.volume() && hollow.subtract(outer).isEmpty();
    bodies.find(holds)?.push(hollow);
  }
  const hollowed = bodies.map((body) => library.Manifold.difference(body));
  return library.Manifold.union(pressedTogether(library, hollowed));
}

/** The solid that a mesh bounds, if it is closed and faces one way. */
export function meshSolid(library: ManifoldToplevel, corners: Float64Array): Manifold | undefined {
  for (const distance of WELDS) {
    const surface = welded(corners, distance);
    if (!isClosed(surface)) continue;
    if (measure(surface).volume < 0) surface.facets.reverse();
    const { positions, facets } = separateBodies(surface);
    return unionOfBodies(library, solidOf(library, positions, facets));
  }
  return undefined;
}
