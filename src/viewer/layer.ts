import {
  BufferAttribute,
  BufferGeometry,
  Group,
  Line,
  Mesh,
  type Material,
  type Object3D,
} from 'three';
import type { Facets } from './drawings.ts';

export function geometryOf({ positions, normals }: Partial<Facets>): BufferGeometry {
  const geometry = new BufferGeometry();
  geometry.setAttribute('position', new BufferAttribute(positions ?? new Float32Array(), 3));
  if (normals) geometry.setAttribute('normal', new BufferAttribute(normals, 3));
  return geometry;
}

/**
 * A group whose contents are replaced as a whole. It frees their geometries at once, but keeps its
 * materials: three drops a shader with its last material, and compiling one stalls the page.
 */
export class Layer extends Group {
  readonly #materials = new Map<string, Material>();

  material<T extends Material>(key: string, create: () => T): T {
    if (!this.#materials.has(key)) this.#materials.set(key, create());
    return this.#materials.get(key) as T;
  }

  show(objects: readonly Object3D[]): void {
    this.traverse((object) => {
      if (object instanceof Mesh || object instanceof Line)
        (object.geometry as BufferGeometry).dispose();
    });
    this.clear();
    for (const object of objects) this.add(object);
    // Culling would first walk every vertex for a bounding sphere.
    this.traverse((object) => (object.frustumCulled = false));
  }

  free(): void {
    this.show([]);
    for (const material of this.#materials.values()) material.dispose();
    this.#materials.clear();
  }
}
