import { HewnError } from '../errors.ts';
import type { MeshFiles, NamedFile } from './mesh/files.ts';
import type { MeshOptions } from './mesh/read.ts';
import { refuse } from './messages.ts';
import type { Place } from './schema.ts';
import type { MeshRegion } from './schema/region.ts';
import { boxShape, cylinderShape, sphereShape, surfaceShape } from './shapes.ts';
import type { Shape, Warn } from './shapes.ts';

/** Gives the bytes of a mesh or a field, by its path in the problem with `/` between folders. */
export type ReadFile = (path: string) => Promise<Uint8Array>;

/** Turns regions into shapes. The first shape that it meets sets the problem's dimension. */
export class RegionReader {
  readonly #readFile: ReadFile | undefined;
  readonly #warn: Warn;
  readonly #unit: MeshOptions['unit'];
  #meshes: MeshFiles | undefined;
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
  fileAt(name: string, path: string): NamedFile {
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
      return surfaceShape(
        path,
        members.flatMap((member) => member.surfaceOf ?? member),
      );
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
    return this.#meshShapeOf(region, `${path}.mesh`);
  }

  async #meshShapeOf({ mesh, ...choice }: MeshRegion, path: string): Promise<Shape> {
    const source = this.fileAt(mesh, path);
    const { MeshFiles } = await import('./mesh/files.ts');
    this.#meshes ??= new MeshFiles();
    const shape = await this.#meshes.shapeOf(
      source,
      { ...choice, unit: this.#unit },
      this.#warn,
      this.#first?.dimension === 2,
    );
    const dimension = shape.min.length;
    this.#checkDimension(
      dimension,
      source.where,
      dimension === 2 ? 'is flat in z' : 'is not flat in z',
    );
    return shape;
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
