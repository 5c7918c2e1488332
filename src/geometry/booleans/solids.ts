import type { Manifold, ManifoldToplevel, Mat4, Vec3 } from 'manifold-3d';
import { Matrix4, Quaternion, Vector3 } from 'three';
import type { Grid } from '../../grid/grid.ts';
import type { Geometry } from '../members.ts';
import { meshSolid } from './mesh-solid.ts';
import { chordsOf, endsNearGrid, MARGIN, type Modeller, nearGrid } from './modeller.ts';
import { pressedTogether } from './seams.ts';

const MOST_SPHERE_CHORDS = 256;

function exactSolid(
  library: ManifoldToplevel,
  grid: Grid,
  geometry: Geometry,
): Manifold | undefined {
  const { Manifold } = library;
  if ('triangles' in geometry) return meshSolid(library, geometry.triangles);
  if ('min' in geometry) {
    const corners = [nearGrid(grid, geometry.min), nearGrid(grid, geometry.max)];
    // Scaling and moving a cube would round its faces off those of the boxes that it abuts.
    return Manifold.cube().warp((vertex) => {
      vertex.forEach((side, axis) => (vertex[axis] = corners[side][axis]));
    });
  }
  const { radius } = geometry;
  if ('center' in geometry) {
    const sphere = Manifold.sphere(radius, chordsOf(2 * radius, MOST_SPHERE_CHORDS));
    return sphere.translate(geometry.center as Vec3);
  }
  const [from, to] = endsNearGrid(grid, geometry.from, geometry.to).map((p) => new Vector3(...p));
  const along = to.clone().sub(from).normalize();
  const turn = new Quaternion().setFromUnitVectors(new Vector3(0, 0, 1), along);
  // A quarter turn must be exact, or an end would tilt out of the face that it lies in.
  const { elements } = new Matrix4().makeRotationFromQuaternion(turn);
  const matrix = elements.map((value) => Number(value.toFixed(14))) as Mat4;
  return Manifold.cylinder(from.distanceTo(to), radius, radius, chordsOf(radius))
    .transform(matrix)
    .translate(from.toArray());
}

function grown(solid: Manifold): Manifold {
  const { min, max } = solid.boundingBox();
  const scale = min.map((low, k) => 1 + (2 * MARGIN) / (max[k] - low)) as Vec3;
  const shift = min.map((low, k) => low - MARGIN - scale[k] * low) as Vec3;
  return solid.isEmpty() ? solid : solid.scale(scale).translate(shift);
}

export function solids(library: ManifoldToplevel, grid: Grid): Modeller<Manifold> {
  const { Manifold, Mesh } = library;
  const freeId = Manifold.reserveIDs(1);
  return {
    exact: (geometry) => exactSolid(library, grid, geometry),
    free: ({ positions, facets }) =>
      new Manifold(
        new Mesh({
          numProp: 3,
          vertProperties: Float32Array.from(positions),
          triVerts: facets,
          runIndex: Uint32Array.of(0, facets.length),
          runOriginalID: Uint32Array.of(freeId),
        }),
      ),
    weld: (bodies) => pressedTogether(library, bodies),
    unite: (bodies) => Manifold.union(bodies),
    grown,
    draftOf(solid) {
      const { vertProperties, triVerts, runIndex, runOriginalID } = solid.getMesh();
      const isFree = new Uint8Array(triVerts.length / 3);
      runOriginalID.forEach((id, run) => {
        if (id === freeId) isFree.fill(1, runIndex[run] / 3, runIndex[run + 1] / 3);
      });
      return {
        dimension: 3,
        positions: Float64Array.from(vertProperties),
        facets: triVerts,
        isFree,
      };
    },
  };
}
