import { triangleCheck } from '../limits.ts';
import type { Units } from '../schema/material.ts';
import type { Warn } from '../shapes.ts';
import type { Body } from './bodies.ts';
import type { Triangles } from './triangles.ts';

export interface MeshOptions {
  /** The unit to convert to, if the file states its own. STL and OBJ do not. */
  readonly unit?: Units['length'];
  /** One of several bodies, by its number from 1 or its name. In a drawing a name is a layer's. */
  readonly body?: number | string;
  /** Some faces of a CAD file alone, by their numbers from 1. */
  readonly faces?: readonly number[];
  /** Told of each flaw of the file that is read past. */
  readonly warn?: Warn;
}

async function read(
  bytes: Uint8Array,
  name: string,
  where: string,
  options: MeshOptions,
): Promise<Body[]> {
  const { warn = () => undefined } = options;
  const reading = { where, warn, checkCount: triangleCheck(where, 0) };
  return (await import('./formats.ts')).readFormat(bytes, name, reading, options);
}

/** Nine coordinates for each triangle of any file that can be a region. Errors call it `where`. */
export async function readMesh(
  bytes: Uint8Array,
  name: string,
  where = name,
  options: MeshOptions = {},
): Promise<Triangles> {
  const { pick } = await import('./bodies.ts');
  return pick(await read(bytes, name, where, options), options, where).triangles;
}

/** The bodies of such a file and their faces, in the order in which `body` and `faces` count them. */
export async function readBodies(
  bytes: Uint8Array,
  name: string,
  options: Omit<MeshOptions, 'faces'> = {},
): Promise<readonly Body[]> {
  const { pickBodies } = await import('./bodies.ts');
  return pickBodies(await read(bytes, name, name, options), options.body, name);
}
