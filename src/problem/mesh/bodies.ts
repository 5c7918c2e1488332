import { formatCount, formatList, quote, refuse } from '../messages.ts';
import { separateSolids } from './orient.ts';
import type { MeshOptions } from './read.ts';
import { joined, type Triangles } from './triangles.ts';

/** One solid of a file, or in 2D one area. */
export interface Body {
  /** Empty if the file gives it none. */
  readonly name: string;
  readonly triangles: Triangles;
  /** Only in a CAD file: the triangles of each face. In 2D, of a wall that stands on each edge. */
  readonly faces?: readonly Triangles[];
}

const MOST_NAMED = 8;

export function listBodies(bodies: readonly Body[]): string {
  const named = bodies
    .slice(0, MOST_NAMED)
    .map(({ name }, i) => `${i + 1}${name && ` (${quote(name)})`}`);
  return formatList(bodies.length > MOST_NAMED ? [...named, 'more'] : named, 'and');
}

/** A mesh is read as one soup of triangles, and is parted only when someone asks. */
export function separated(bodies: readonly Body[]): readonly Body[] {
  const [{ faces, triangles }] = bodies;
  return faces ? bodies : separateSolids(triangles).map((each) => ({ name: '', triangles: each }));
}

export function pickBodies(
  given: readonly Body[],
  body: MeshOptions['body'],
  where: string,
): readonly Body[] {
  const bodies = separated(given);
  if (body === undefined) return bodies;
  const picked = bodies.filter(({ name }, i) => body === i + 1 || body === name);
  if (picked.length > 0) return picked;
  const wanted = typeof body === 'string' ? quote(body) : body;
  refuse(where, `has no body ${wanted}; it has ${listBodies(bodies)}`);
}

/** What a region takes of a file's bodies. Bodies and faces count from 1, as in CAD programs. */
export function pick(
  given: readonly Body[],
  { body, faces }: MeshOptions,
  where: string,
): { triangles: Triangles; faces?: readonly Triangles[] } {
  const bodies = body === undefined ? given : pickBodies(given, body, where);
  const all = bodies[0].faces && bodies.flatMap((each) => each.faces ?? []);
  if (!faces) return { triangles: joined(bodies.map(({ triangles }) => triangles)), faces: all };
  if (!all) refuse(where, 'has no faces to pick, as only STEP, DXF and SVG files do');
  const range = `they are numbered 1 to ${formatCount(all.length)}`;
  const picked = [...new Set(faces)].map(
    (face) => all[face - 1] ?? refuse(where, `has no face ${face}; ${range}`),
  );
  return { triangles: joined(picked), faces: picked };
}
