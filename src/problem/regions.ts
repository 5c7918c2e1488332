import { HewnError } from '../errors.ts';
import { triangleCheck } from './limits.ts';
import { readTriangles, type MeshOptions } from './mesh/read.ts';
import { refuse } from './messages.ts';
import type { Place } from './schema.ts';
import { boxShape, cylinderShape, sphereShape, surfaceShape } from './shapes.ts';
import type { Shape, Warn } from './shapes.ts';
import type { Triangles } from './mesh/triangles.ts';

/** Gives the bytes of a mesh or a field, by its path in the problem with `/` between folders. */
export type ReadFile = (path: string) => Promise<Uint8Array>;

/** Turns regions into shapes. The first shape that it meets sets the problem's dimension. */
export class RegionReader {
  readonly #readFile: ReadFile | undefined;
  readonly #warn: Warn;
  readonly #unit: MeshOptions['unit'];
  readonly #meshes = new Map<string, Triangles>();
  #first: { path: string; dimension: number } | undefined;

  /** `unit` is the problem's unit of length, if it states one. */
  constructor(readFile: ReadFile | undefined, warn: Warn, unit?: MeshOptions['unit']) {
    this.#readFile = readFile;
    this.#warn = warn;
    this.#unit = unit;
  }

  /** The members of the region, with nested unions flattened. */
  async shapesOf(region: Place, path: string): Promise<Shape[]> {
    if (!Array.isArray(region)) return [await this.#shapeOf(region, path)];
    const members: Shape[][] = [];
    for (const [i, member] of region.entries()) {
      members.push(await this.shapesOf(member, `${path}[${i}]`));
    }
    return members.flat();
  }

  checkVector(vector: readonly number[], path: string): void {
    this.#checkDimension(vector.length, path, `has ${vector.length} numbers`);
  }

  /** The file that the field at `path` names, and what messages call it. */
  fileAt(
    name: string,
    path: string,
  ): { file: string; where: string; read: () => Promise<Uint8Array> } {
    const file = name.replaceAll('\\', '/');
    const where = `${path} (${file})`;
    return { file, where, read: () => this.#bytesOf(file, where) };
  }

  #checkDimension(dimension: number, path: string, finding: string): void {
    const first = (this.#first ??= { path, dimension });
    if (dimension === first.dimension) return;
    refuse(path, `${finding}, but ${first.path} makes the problem ${first.dimension}D`);
  }

  async #shapeOf(region: Exclude<Place, Place[]>, path: string): Promise<Shape> {
    if ('surface' in region) {
      const members = await this.shapesOf(region.surface, `${path}.surface`);
      if (members.length === 0) refuse(`${path}.surface`, 'must not be empty');
      return surfaceShape(path, members);
    }
    if ('box' in region) {
      this.checkVector(region.box.min, `${path}.box.min`);
      this.checkVector(region.box.max, `${path}.box.max`);
      return boxShape(path, region.box);
    }
    if ('sphere' in region) {
      this.checkVector(region.sphere.center, `${path}.sphere.center`);
      return sphereShape(path, region.sphere.center, region.sphere.radius);
    }
    if ('cylinder' in region) {
      const { from, to, radius } = region.cylinder;
      this.checkVector(from, `${path}.cylinder.from`);
      this.checkVector(to, `${path}.cylinder.to`);
      return cylinderShape(path, from, to, radius);
    }
    return this.#meshShapeOf(region.mesh, `${path}.mesh`);
  }

  async #meshShapeOf(name: string, path: string): Promise<Shape> {
    const { file, where, read } = this.fileAt(name, path);
    let triangles = this.#meshes.get(file);
    if (!triangles) {
      const held = [...this.#meshes.values()].reduce((sum, { length }) => sum + length / 9, 0);
      const reading = { where, warn: this.#warn, checkCount: triangleCheck(where, held) };
      triangles = await readTriangles(await read(), file, reading, this.#unit);
      this.#meshes.set(file, triangles);
    }
    const { meshShape } = await import('./mesh/shape.ts');
    const shape = meshShape(where, triangles, this.#warn);
    const dimension = shape.min.length;
    this.#checkDimension(dimension, where, dimension === 2 ? 'is flat in z' : 'is not flat in z');
    const { meshChords } = await import('./mesh/chords.ts');
    return { ...shape, chords: meshChords(shape, triangles) };
  }

  async #bytesOf(file: string, where: string): Promise<Uint8Array> {
    if (!this.#readFile) refuse(where, 'cannot be read, as no readFile function was given');
    try {
      return await this.#readFile(file);
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new HewnError('input', `${where}: cannot be read: ${reason}`, { cause, where });
    }
  }
}
