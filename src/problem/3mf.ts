import { parse, type TNode } from 'txml/txml';
import { mat4d, vec3d } from 'wgpu-matrix';
import { unzip } from './archive.ts';
import { decodeText } from './encoding.ts';
import { LIMITS } from './limits.ts';
import { refuse } from './messages.ts';
import { checkTriangleCount, type Triangles } from './stl.ts';

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** The elements that are reached from `nodes` by these names, whatever their namespace. */
function descend(nodes: readonly (TNode | string)[], name: string, ...rest: string[]): TNode[] {
  const found = nodes.filter(
    (node): node is TNode => typeof node !== 'string' && localName(node.tagName) === name,
  );
  const [next, ...others] = rest;
  return next ? found.flatMap(({ children }) => descend(children, next, ...others)) : found;
}

function attribute({ attributes }: TNode, name: string): string | undefined {
  return (
    attributes[name] ??
    Object.entries(attributes).find(([key]) => localName(key) === name)?.[1] ??
    undefined
  );
}

/** three's loader needs a DOMParser, which neither Node nor a worker has. */
class Package {
  readonly #files: Map<string, Uint8Array>;
  readonly #where: string;
  readonly #parts = new Map<string, (TNode | string)[]>();
  readonly #objects = new Map<string, Float64Array>();

  constructor(bytes: Uint8Array, where: string) {
    const files = [...unzip(bytes, where)];
    this.#files = new Map(files.map(([name, contents]) => [name.toLowerCase(), contents]));
    this.#where = where;
  }

  build(): Float64Array {
    const links = descend(this.#part('_rels/.rels'), 'Relationships', 'Relationship');
    const root = links.find((link) => attribute(link, 'Type')?.endsWith('/3dmodel'));
    const path = (root && attribute(root, 'Target')) ?? refuse(this.#where, 'names no 3D model');
    return this.#assemble(descend(this.#part(path), 'model', 'build', 'item'), path, 0);
  }

  #part(path: string): (TNode | string)[] {
    const name = path.replace(/^\//, '').toLowerCase();
    const bytes =
      this.#files.get(name) ?? refuse(this.#where, `is not a whole 3MF file: it lacks ${path}`);
    try {
      const nodes = this.#parts.get(name) ?? parse(decodeText(bytes), { selfClosingTags: [] });
      this.#parts.set(name, nodes);
      return nodes;
    } catch {
      refuse(this.#where, `is damaged: ${path} is not XML`);
    }
  }

  #assemble(references: TNode[], path: string, depth: number): Float64Array {
    if (depth > LIMITS.nesting) refuse(this.#where, 'has an object that contains itself');
    const pieces = references.map((reference) =>
      this.#object(attribute(reference, 'path') ?? path, attribute(reference, 'objectid'), depth),
    );
    const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
    checkTriangleCount(length / 9, this.#where);
    const all = new Float64Array(length);
    let offset = 0;
    pieces.forEach((piece, i) => {
      all.set(placed(piece, attribute(references[i], 'transform')), offset);
      offset += piece.length;
    });
    return all;
  }

  #object(path: string, id: string | undefined, depth: number): Float64Array {
    const known = this.#objects.get(`${path}#${id}`);
    if (known) return known;
    const objects = descend(this.#part(path), 'model', 'resources', 'object');
    const { children } =
      objects.find((object) => attribute(object, 'id') === id) ??
      refuse(this.#where, `is damaged: it has no object ${id}`);
    const [mesh] = descend(children, 'mesh');
    const triangles = mesh
      ? trianglesOf(mesh)
      : this.#assemble(descend(children, 'components', 'component'), path, depth + 1);
    this.#objects.set(`${path}#${id}`, triangles);
    return triangles;
  }
}

function trianglesOf({ children }: TNode): Float64Array {
  const numbers = (node: TNode, names: string[]): number[] =>
    names.map((name) => parseFloat(attribute(node, name) ?? ''));
  const vertices = descend(children, 'vertices', 'vertex').map((v) => numbers(v, ['x', 'y', 'z']));
  const corners = descend(children, 'triangles', 'triangle').flatMap((triangle) =>
    numbers(triangle, ['v1', 'v2', 'v3']),
  );
  return Float64Array.from(corners.flatMap((corner) => vertices[corner] ?? [NaN, NaN, NaN]));
}

/** A transform lists the images of the three axes, then that of the origin. */
function placed(triangles: Float64Array, transform: string | undefined): Float64Array {
  if (!transform) return triangles;
  const numbers = transform.trim().split(/\s+/).map(Number);
  const matrix = mat4d.identity();
  for (let i = 0; i < 12; i++) matrix[i + Math.floor(i / 3)] = numbers[i];
  const order = mat4d.determinant(matrix) < 0 ? [0, 6, 3] : [0, 3, 6];
  const moved = new Float64Array(triangles.length);
  for (let first = 0; first < triangles.length; first += 9) {
    order.forEach((offset, corner) => {
      const point = triangles.subarray(first + offset, first + offset + 3);
      moved.set(vec3d.transformMat4(point, matrix), first + 3 * corner);
    });
  }
  return moved;
}

/** Every item of the build, placed as the file says, in the file's own unit. */
export function read3mf(bytes: Uint8Array, where: string): Triangles {
  const triangles = new Package(bytes, where).build();
  if (triangles.every(Number.isFinite)) return triangles;
  refuse(where, 'is damaged: a vertex is missing, or a number is not finite');
}
