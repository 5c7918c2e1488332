import { LIMITS } from './limits.ts';
import { formatCount, refuse } from './messages.ts';
import type { Triangles } from './stl.ts';

/**
 * Nine coordinates for each triangle of an OBJ, 3MF or, by any other `name`, STL file.
 * Errors call the file `where`.
 */
export async function readMesh(bytes: Uint8Array, name: string, where = name): Promise<Triangles> {
  if (!/\.(obj|3mf)$/i.test(name)) return (await import('./stl.ts')).readStl(bytes, where);
  if (bytes.length > LIMITS.fileBytes) {
    refuse(where, `is larger than the limit of ${formatCount(LIMITS.fileBytes)} bytes`);
  }
  const triangles = /\.obj$/i.test(name)
    ? (await import('./obj.ts')).readObj(bytes, where)
    : (await import('./3mf.ts')).read3mf(bytes, where);
  return triangles.length > 0 ? triangles : refuse(where, 'holds no triangles');
}
