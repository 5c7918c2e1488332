import {
  Box3,
  BoxGeometry,
  CircleGeometry,
  CylinderGeometry,
  PlaneGeometry,
  Quaternion,
  SphereGeometry,
  Vector3,
  type BufferGeometry,
} from 'three';
import { readMesh, type Region } from '../../index.ts';
import type { Bounds, Point } from '../../viewer/drawings.ts';
import { lengthUnitOf, readerOf, type Job } from '../job.ts';

export const vectorOf = ([x, y, z = 0]: Point): Vector3 => new Vector3(x, y, z);

export function geometryOf(region: Exclude<Region, Region[] | { mesh: string }>): BufferGeometry {
  if ('sphere' in region) {
    const { center, radius } = region.sphere;
    const round =
      center.length === 2 ? new CircleGeometry(radius, 96) : new SphereGeometry(radius, 64, 32);
    return round.translate(...vectorOf(center).toArray());
  }
  const ends =
    'box' in region ? [region.box.min, region.box.max] : [region.cylinder.from, region.cylinder.to];
  const isFlat = ends[0].length === 2;
  const span = vectorOf(ends[1]).sub(vectorOf(ends[0]));
  const middle = vectorOf(ends[0]).addScaledVector(span, 0.5).toArray();
  if ('box' in region)
    return (
      isFlat ? new PlaneGeometry(span.x, span.y) : new BoxGeometry(...span.toArray())
    ).translate(...middle);
  const { radius } = region.cylinder;
  const upright = isFlat
    ? new PlaneGeometry(2 * radius, span.length())
    : new CylinderGeometry(radius, radius, span.length(), 96);
  const turn = new Quaternion().setFromUnitVectors(new Vector3(0, 1, 0), span.normalize());
  return upright.applyQuaternion(turn).translate(...middle);
}

export async function trianglesOf(region: Region, job: Job): Promise<number[]> {
  if (Array.isArray(region))
    return (await Promise.all(region.map((member) => trianglesOf(member, job)))).flat();
  if (!('mesh' in region))
    return Array.from(geometryOf(region).toNonIndexed().getAttribute('position').array);
  const { mesh } = region;
  const unit = lengthUnitOf(job.problem);
  return Array.from(
    await readMesh(await readerOf(job.files)(mesh), mesh, mesh, { ...region, unit }),
  );
}

/** Triangles that are flat in z have bounds of two coordinates, as they make a problem 2D. */
export function boundsOf(triangles: number[]): Bounds {
  const box = new Box3().setFromArray(triangles);
  const { x, y, z } = box.getSize(new Vector3());
  const dimension = z <= 1e-6 * Math.max(x, y) ? 2 : 3;
  return { min: box.min.toArray().slice(0, dimension), max: box.max.toArray().slice(0, dimension) };
}
