import { mat4d, vec3d } from 'wgpu-matrix';
import { readMesh, type Region } from '../index.ts';
import { toObj } from './faces/regions.ts';
import { trianglesOf } from './faces/triangles.ts';
import { readerOf, type Job } from './job.ts';

export type MeshRegion = Extract<Region, { mesh: string }>;

/** An OBJ file of the triangles' image. A reflection keeps them facing outward. */
function imageOf(triangles: ArrayLike<number>, matrix: readonly number[]): Blob {
  const transform = mat4d.clone([...matrix]);
  const order = mat4d.determinant(transform) < 0 ? [0, 2, 1] : [0, 1, 2];
  const indices = new Map<string, number>();
  const points: number[][] = [];
  const indexOf = (start: number): number => {
    const point = [triangles[start], triangles[start + 1], triangles[start + 2]];
    const key = point.join();
    if (!indices.has(key))
      indices.set(key, points.push([...vec3d.transformMat4(point, transform)]) - 1);
    return indices.get(key) as number;
  };
  const faces = Array.from({ length: triangles.length / 9 }, (_, t) =>
    order.map((corner) => indexOf(9 * t + 3 * corner)),
  );
  return new Blob([toObj(points, faces)]);
}

export async function mirrorMesh(
  region: MeshRegion,
  job: Job,
  reflection: readonly number[],
): Promise<Blob> {
  return imageOf(await trianglesOf(region, job), reflection);
}

/** Undefined for a file that states its unit, since that follows the problem's by itself. */
export async function scaleMesh(
  region: MeshRegion,
  { files }: Job,
  factor: number,
): Promise<Blob | undefined> {
  const { mesh } = region;
  const bytes = await readerOf(files)(mesh);
  const inMetres = await readMesh(bytes, mesh, mesh, { ...region, unit: 'm' });
  const inInches = await readMesh(bytes, mesh, mesh, { ...region, unit: 'in' });
  if (inMetres.some((x, i) => x !== inInches[i])) return undefined;
  if (region.faces) throw new Error(`${mesh}: states no unit, so its faces cannot be scaled`);
  return imageOf(inMetres, [...mat4d.uniformScaling(factor)]);
}
