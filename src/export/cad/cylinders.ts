import { Triangle, Vector3 } from 'three';
import { DisjointSets } from '../../geometry/disjoint-sets.ts';
import { extentOf } from '../../problem/block.ts';
import { fitCylinder, type Cylinder } from '../../problem/cad/cylinder.ts';
import { partnersOf, weld } from '../../problem/mesh/adjacency.ts';
import { boundsOf, joined, type Triangles } from '../../problem/mesh/triangles.ts';
import { RegionReader, type ReadFile } from '../../problem/regions.ts';
import type { Primitive, Problem } from '../../problem/schema.ts';
import { toVector } from '../../problem/shapes.ts';
import { lengthUnitOf } from '../../problem/units.ts';

/** An endless cylinder. In 2D it stands on a circle. */
export type Round = Pick<Cylinder, 'centre' | 'axis' | 'radius' | 'sag'>;

/** In radians. The facets of one curved face bend by less. */
const SMOOTH = 0.6;
/** In cells: how far the Booleans' chords and the remeshing leave a shape from a true circle. */
export const OFF_ROUND = 0.006;

function primitivesIn(value: unknown): Primitive[] {
  if (typeof value !== 'object' || value === null) return [];
  if (['sphere', 'cylinder', 'mesh'].some((kind) => kind in value)) return [value as Primitive];
  return Object.values(value).flatMap(primitivesIn);
}

/** The pieces of a mesh between its sharp edges, which stand for the faces that it once had. */
function smoothPatches(triangles: Triangles): Triangles[] {
  const vertices = weld(triangles, 1e-6 * Math.max(...extentOf(boundsOf(triangles))));
  const facets = Array.from({ length: triangles.length / 9 }, (_, t) =>
    triangles.subarray(9 * t, 9 * t + 9),
  );
  const normals = facets.map((facet) =>
    new Triangle(...[0, 3, 6].map((k) => new Vector3().fromArray(facet, k))).getNormal(
      new Vector3(),
    ),
  );
  const sets = new DisjointSets(facets.length);
  partnersOf(vertices, () => true).forEach((partner, corner) => {
    const [a, b] = [Math.floor(corner / 3), Math.floor(partner / 3)];
    if (b > a && normals[a].angleTo(normals[b]) < SMOOTH) sets.join(a, b);
  });
  const patches = facets.map((): Triangles[] => []);
  facets.forEach((facet, t) => patches[sets.find(t)].push(facet));
  return patches.filter(({ length }) => length > 0).map(joined);
}

/** The cylinders that the problem states, or that the faces of its files lie on. */
export async function cylindersOf(problem: Problem, readFile?: ReadFile): Promise<Round[]> {
  const regions = new RegionReader(readFile, () => undefined, lengthUnitOf(problem));
  const primitives = new Map(primitivesIn(problem).map((each) => [JSON.stringify(each), each]));
  const rounds: Round[] = [];
  for (const primitive of primitives.values()) {
    if ('sphere' in primitive && primitive.sphere.center.length === 2) {
      const { center, radius } = primitive.sphere;
      const axis = new Vector3(0, 0, 1);
      rounds.push({ centre: toVector(center), axis, radius, sag: 0 });
    } else if ('cylinder' in primitive && primitive.cylinder.from.length === 3) {
      const { from, to, radius } = primitive.cylinder;
      const axis = toVector(to).sub(toVector(from)).normalize();
      rounds.push({ centre: toVector(from), axis, radius, sag: 0 });
    } else if ('mesh' in primitive && !primitive.faces) {
      const [{ cadFaces, triangles = new Float64Array() }] = await regions.shapesOf(
        primitive,
        'mesh',
      );
      for (const face of cadFaces ?? smoothPatches(triangles)) {
        const cylinder = fitCylinder(face);
        if (cylinder) rounds.push(cylinder);
      }
    }
  }
  return rounds;
}
