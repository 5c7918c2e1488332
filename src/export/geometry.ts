import type { Result } from '../record.ts';
import { smoothShape } from './files.ts';

interface Geometry {
  setAttribute(name: 'position', attribute: never): unknown;
  setIndex(index: never): unknown;
  computeVertexNormals(): void;
}

/**
 * The smooth shape as an indexed geometry with normals, in the problem's coordinates. It is made of
 * the caller's own three, so that a page never holds two versions of it.
 */
export async function toBufferGeometry<BufferGeometry extends Geometry>(
  { record, design, surface }: Pick<Result, 'record' | 'design' | 'surface'>,
  three: {
    readonly BufferGeometry: { new (): unknown; readonly prototype: BufferGeometry };
    readonly BufferAttribute: new (array: Float32Array | Uint32Array, itemSize: number) => unknown;
  },
): Promise<BufferGeometry> {
  const { positions, triangles } = surface ?? (await smoothShape(record.grid, design));
  const geometry = new three.BufferGeometry() as BufferGeometry;
  const position = new three.BufferAttribute(Float32Array.from(positions), 3);
  geometry.setAttribute('position', position as never);
  geometry.setIndex(new three.BufferAttribute(triangles, 1) as never);
  geometry.computeVertexNormals();
  return geometry;
}
