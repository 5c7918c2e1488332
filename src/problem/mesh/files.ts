import { triangleCheck } from '../limits.ts';
import type { Shape, Warn } from '../shapes.ts';
import { listBodies, pick, separated, type Body } from './bodies.ts';
import { meshChords } from './chords.ts';
import { readFormat } from './formats.ts';
import type { MeshOptions } from './read.ts';
import { meshShape, spaceOf } from './shape.ts';

/** A file that a region names, and what messages call it there. */
export interface NamedFile {
  readonly file: string;
  readonly where: string;
  readonly read: () => Promise<Uint8Array>;
}

/** The meshes and CAD files of one problem, each read once. */
export class MeshFiles {
  readonly #bodies = new Map<string, Body[]>();
  #triangles = 0;

  /** In a problem that is known to be 2D, a CAD plate stands for its section. */
  async shapeOf(
    source: NamedFile,
    options: MeshOptions,
    warn: Warn,
    isFlat: boolean,
  ): Promise<Shape> {
    const { where } = source;
    const bodies = await this.#bodiesOf(source, options, warn);
    const { triangles: solid, faces } = pick(bodies, options, where);
    if (options.faces) {
      const dimension = spaceOf(bodies[0].triangles, where).min.length;
      return (await import('../cad/patch.ts')).facesShape(where, faces ?? [], dimension);
    }
    if (bodies.length > 1 && options.body === undefined && where.startsWith('domain')) {
      warn(where, `has the bodies ${listBodies(bodies)}, which are united; "body" picks one`);
    }
    const section = isFlat && faces && (await import('../cad/section.ts')).sectionOf(solid);
    const triangles = section || solid;
    const shape = meshShape(where, triangles, warn);
    const countSolids = (): number => (options.body === undefined ? separated(bodies).length : 1);
    return {
      ...shape,
      triangles,
      cadFaces: faces,
      countSolids,
      chords: meshChords(shape, triangles),
    };
  }

  async #bodiesOf(
    { file, where, read }: NamedFile,
    options: MeshOptions,
    warn: Warn,
  ): Promise<Body[]> {
    // A name may be that of a drawing's layer, which is read without the others.
    const key = JSON.stringify([file, typeof options.body === 'string' && options.body]);
    const known = this.#bodies.get(key);
    if (known) return known;
    const reading = { where, warn, checkCount: triangleCheck(where, this.#triangles) };
    const bodies = await readFormat(await read(), file, reading, options);
    for (const { triangles } of bodies) this.#triangles += triangles.length / 9;
    this.#bodies.set(key, bodies);
    return bodies;
  }
}
