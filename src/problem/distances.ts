import type { Distance } from '../grid/conditions.ts';
import type { Triangles } from './mesh/triangles.ts';
import type { Shape } from './shapes.ts';

const ofMeshes = new WeakMap<Triangles, Distance>();

export async function distanceOf(shape: Shape): Promise<Distance> {
  const { distance, triangles = new Float32Array() } = shape;
  if (distance) return distance;
  const { meshDistance } = await import('./mesh/distance.ts');
  let known = ofMeshes.get(triangles);
  if (!known) {
    // A large domain's tree takes a while, and many problems never ask for a distance from it.
    let built: Distance | undefined;
    known = (x, y, z) => (built ??= meshDistance(triangles, shape, 'facesOn' in shape))(x, y, z);
    ofMeshes.set(triangles, known);
  }
  return known;
}

async function distanceOfUnion(shapes: readonly Shape[]): Promise<Distance> {
  const distances = await Promise.all(shapes.map(distanceOf));
  return (x, y, z) =>
    distances.reduce((least, distance) => Math.min(least, distance(x, y, z)), Infinity);
}

/** The distance from the domain less `keepVoid`. */
export async function distanceOfPart(
  domain: readonly Shape[],
  keepVoid: readonly Shape[],
): Promise<Distance> {
  const [inside, hollow] = await Promise.all([domain, keepVoid].map(distanceOfUnion));
  return (x, y, z) => Math.max(inside(x, y, z), -hollow(x, y, z));
}
