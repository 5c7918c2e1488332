import type { Manifold, ManifoldToplevel, Mat4, Vec3 } from 'manifold-3d';
import { Matrix4, Quaternion, Vector3 } from 'three';
import type { Grid } from '../../grid/grid.ts';
import { smoothSurface, type Surface } from '../surface.ts';
import { bentPast } from './bend.ts';
import { continued, type Voxels } from './continuation.ts';
import { type Corner, cornersOfSurface } from './corners.ts';
import type { Geometry } from './members.ts';
import { meshSolid, solidOf, surfaceOf } from './mesh-solid.ts';
import { chordsOf, endsNearGrid, MARGIN, type Modeller, nearGrid } from './modeller.ts';
import { pressedTogether } from './seams.ts';
import { smoothSection } from './sections.ts';
import { projected } from './states.ts';
import { tidySurface } from './tidy.ts';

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

/** With `extrude`, the design is smoothed as an outline, so that its walls stay straight. */
export function solids(
  library: ManifoldToplevel,
  grid: Grid,
  extrude?: number,
): Modeller<Manifold, Surface> {
  const { Manifold } = library;
  const smooth = (voxels: Voxels, corners: readonly Corner[] = []): Manifold => {
    const { positions, triangles } = smoothSurface(voxels.grid, voxels.design);
    const bent = bentPast(corners, voxels, positions, { arity: 3, corners: triangles });
    return solidOf(library, { positions: bent, triangles });
  };
  const prism = (states: Uint8Array, corners: readonly Corner[], axis: number): Manifold => {
    const [u, v, w] = [1, 2, 0].map((k) => new Vector3().setComponent((axis + k) % 3, 1));
    const flattened = (vector: Vector3): Vector3 => new Vector3(vector.dot(u), vector.dot(v));
    const lengthwise = corners
      .filter(({ normal }) => Math.abs(normal.dot(w)) < MARGIN)
      .map(({ at, normal, turn }) => ({ at: flattened(at), normal: flattened(normal), turn }));
    const section = smoothSection(library, continued(...projected(grid, states, axis)), lengthwise);
    if (section.isEmpty()) return Manifold.union([]);
    return section
      .extrude(grid.cells[axis] + 2)
      .translate(0, 0, -1)
      .transform(new Matrix4().makeBasis(u, v, w).elements);
  };
  return {
    exact: (geometry) => exactSolid(library, grid, geometry),
    smooth,
    design: (states, corners) =>
      extrude === undefined
        ? smooth(continued(grid.cells, states), corners)
        : prism(states, corners, extrude),
    cornersOf: (solid) => cornersOfSurface(surfaceOf(solid)),
    weld: (bodies) => pressedTogether(library, bodies),
    unite: (bodies) => Manifold.union(bodies),
    grown,
    moved: (solid, by) => solid.translate(by as Vec3),
    extentOf: (solid) => solid.boundingBox().max,
    measure: (solid) => ({ size: solid.volume(), boundary: solid.surfaceArea() }),
    compose: (parts) => Manifold.compose(parts),
    shapeOf: (solid) => tidySurface(grid, surfaceOf(solid)),
  };
}
