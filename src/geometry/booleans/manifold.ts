import type { Manifold, ManifoldToplevel } from 'manifold-3d';

export function solidOf(
  library: ManifoldToplevel,
  positions: ArrayLike<number>,
  triVerts: Uint32Array,
): Manifold {
  const vertProperties = Float32Array.from(positions);
  return new library.Manifold(new library.Mesh({ numProp: 3, vertProperties, triVerts }));
}
