import type { Manifold } from 'manifold-3d';
import { extentOf } from '../block.ts';
import { refuse } from '../messages.ts';
import { weld } from './adjacency.ts';
import { loadManifold } from './manifold.ts';
import { boundsOf, joined, type Triangles } from './triangles.ts';

/** As a share of the part's size, to which it is scaled so that single precision holds it. */
const WELD = 1e-7;

export type Subtract = (solids: readonly Triangles[], negatives: readonly Triangles[]) => Triangles;

/** Gives the function that cuts a slicer's negative parts from its solid ones. */
export async function loadSubtract(where: string): Promise<Subtract> {
  const fail = (cause: string): never =>
    refuse(where, `has negative parts that cannot be cut, as ${cause}; export the plate as STL`);
  const library = await loadManifold().catch((error: unknown) =>
    fail(error instanceof EvalError ? "the page's policy bars unsafe-eval" : String(error)),
  );
  return (solids, negatives) => {
    const bounds = boundsOf(joined(solids));
    const scale = 1 / Math.max(...extentOf(bounds));
    const solidOf = (mesh: Triangles): Manifold => {
      const vertProperties = Float32Array.from(mesh, (c, i) => scale * (c - bounds.min[i % 3]));
      const triVerts = Uint32Array.from(weld(vertProperties, WELD));
      try {
        const solid = new library.Manifold(
          new library.Mesh({ numProp: 3, vertProperties, triVerts }),
        );
        if (solid.volume() > 0) return solid;
      } catch {
        // The library throws on a mesh that is no manifold.
      }
      return fail('a mesh is open or inside out');
    };
    const unite = (meshes: readonly Triangles[]): Manifold =>
      library.Manifold.union(meshes.map(solidOf));
    const { vertProperties, triVerts } = unite(solids).subtract(unite(negatives)).getMesh();
    return new Float64Array(3 * triVerts.length).map(
      (_, i) =>
        bounds.min[i % 3] + vertProperties[3 * triVerts[Math.floor(i / 3)] + (i % 3)] / scale,
    );
  };
}
