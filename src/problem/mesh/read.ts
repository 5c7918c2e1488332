import { isZip } from '../archive.ts';
import { decodeText } from '../encoding.ts';
import { refuseForeign } from '../foreign.ts';
import { explainSize, LIMITS, triangleCheck } from '../limits.ts';
import { refuse } from '../messages.ts';
import type { Units } from '../schema/material.ts';
import type { Warn } from '../shapes.ts';
import type { Reading, Triangles } from './triangles.ts';

export interface MeshOptions {
  /** The unit to convert to, if the file states its own. Of the three formats only 3MF does. */
  readonly unit?: Units['length'];
  /** Told of each flaw of the file that is read past. */
  readonly warn?: Warn;
}

const REMEDY = 'export the part as STL, OBJ or 3MF';

/** The contents decide where they can, since files get renamed. */
function formatOf(bytes: Uint8Array, name: string, where: string): 'stl' | 'obj' | '3mf' {
  if (isZip(bytes)) return '3mf';
  refuseForeign(bytes, where, REMEDY);
  const start = decodeText(bytes.subarray(0, 4096));
  if (/^\s*solid\b/i.test(start)) return 'stl';
  const hasVertex = /^v[ \t]+[-+.\d]/m.test(start) && !start.includes('\0');
  if (hasVertex || /\.obj$/i.test(name)) return 'obj';
  return /\.3mf$/i.test(name) ? '3mf' : 'stl';
}

/** Reads a mesh of any format. A 3MF is converted to `unit`. */
export async function readTriangles(
  bytes: Uint8Array,
  name: string,
  reading: Reading,
  unit: MeshOptions['unit'],
): Promise<Triangles> {
  const { where } = reading;
  if (bytes.length === 0) refuse(where, 'is empty');
  if (bytes.length > LIMITS.fileBytes) refuse(where, explainSize(LIMITS.fileBytes));
  const { isBinaryStl, readStl } = await import('./stl.ts');
  const readers = {
    stl: () => readStl(bytes, reading),
    obj: async () => (await import('./obj.ts')).readObj(bytes, reading),
    '3mf': async () => (await import('./3mf.ts')).read3mf(bytes, reading, unit),
  };
  const triangles = await readers[isBinaryStl(bytes) ? 'stl' : formatOf(bytes, name, where)]();
  if (triangles.length > 0) return triangles;
  refuse(where, 'holds no triangles; export the part with its faces');
}

/** Nine coordinates for each triangle of an STL, OBJ or 3MF file. Errors call the file `where`. */
export function readMesh(
  bytes: Uint8Array,
  name: string,
  where = name,
  { unit, warn = () => undefined }: MeshOptions = {},
): Promise<Triangles> {
  return readTriangles(bytes, name, { where, warn, checkCount: triangleCheck(where, 0) }, unit);
}
