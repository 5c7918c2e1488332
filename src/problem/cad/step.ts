import { extentOf } from '../block.ts';
import { explainSize, LIMITS } from '../limits.ts';
import { nextCorner, weld } from '../mesh/adjacency.ts';
import type { Body } from '../mesh/bodies.ts';
import { boundsOf, joined, type Reading, type Triangles } from '../mesh/triangles.ts';
import { refuse } from '../messages.ts';
import type { Units } from '../schema/material.ts';
import { tessellate, type Tessellation } from './occt.ts';
import { scaleFrom } from './scale.ts';
import { plainStep } from './step-text.ts';

/** A run, and each edit in the studio, lays the problem out anew from the same few files. */
const MOST_REMEMBERED = 4;

/** As a share of a body's size: the length of all the open edges that it may have. */
const LONGEST_CRACK = 0.25;

interface Known {
  readonly text: string;
  readonly bodies: Promise<Tessellation[]>;
}

let recent: Known[] = [];

async function tessellateOnce(text: string, where: string): Promise<Tessellation[]> {
  const known = recent.find((each) => each.text === text) ?? {
    text,
    bodies: tessellate(new TextEncoder().encode(text), where),
  };
  const others = (): Known[] => recent.filter((each) => each !== known);
  recent = [known, ...others()].slice(0, MOST_REMEMBERED);
  return known.bodies.catch((error: unknown) => {
    recent = others();
    throw error;
  });
}

function bodyOf({ name, positions, corners, faces }: Tessellation, scale: number): Body {
  const triangles = new Float64Array(3 * corners.length).map(
    (_, i) => scale * positions[3 * corners[Math.floor(i / 3)] + (i % 3)],
  );
  return {
    name,
    triangles,
    faces: faces.map(([from, to]) => triangles.subarray(9 * from, 9 * to)),
  };
}

/** Whether a face is missing. A sliver that could not be tessellated is only a crack. */
function isOpen(triangles: Triangles): boolean {
  const size = Math.max(...extentOf(boundsOf(triangles)));
  const vertices = weld(triangles, 1e-6 * size);
  const balances = new Map<number, number>();
  vertices.forEach((from, corner) => {
    const to = vertices[nextCorner(corner)];
    const edge = Math.min(from, to) * vertices.length + Math.max(from, to);
    const balance = (balances.get(edge) ?? 0) + Math.sign(to - from);
    if (balance === 0) balances.delete(edge);
    else balances.set(edge, balance);
  });
  const lengthOf = (edge: number): number => {
    const [a, b] = [Math.floor(edge / vertices.length), edge % vertices.length];
    return Math.hypot(...[0, 1, 2].map((k) => triangles[3 * a + k] - triangles[3 * b + k]));
  };
  return [...balances.keys()].reduce((sum, edge) => sum + lengthOf(edge), 0) > LONGEST_CRACK * size;
}

/** The solids of a STEP file, placed as its assembly says, in `unit` or else in millimetres. */
export async function readStep(
  bytes: Uint8Array,
  reading: Reading,
  unit?: Units['length'],
): Promise<Body[]> {
  const { where, warn, checkCount } = reading;
  if (bytes.length > LIMITS.cadBytes) refuse(where, explainSize(LIMITS.cadBytes));
  const { text, unit: own } = plainStep(bytes, where);
  const found = await tessellateOnce(text, where);
  checkCount(found.reduce((sum, { corners }) => sum + corners.length / 3, 0));
  const scale = scaleFrom(1, own, unit, reading);
  const bodies = found.filter(({ corners }) => corners.length).map((each) => bodyOf(each, scale));
  if (bodies.length === 0) {
    const cause = /DOCUMENT_FILE\(/.test(text)
      ? 'is an assembly whose parts are in other files; export it as one file'
      : 'holds no solid that can be read; export the part as a solid body';
    refuse(where, cause);
  }
  if (!bodies.every(({ triangles }) => triangles.every(Number.isFinite))) {
    refuse(where, 'is damaged: a coordinate is not finite');
  }
  const solids = bodies.filter(({ triangles }) => !isOpen(triangles));
  if (solids.length === bodies.length) return solids;
  if (!/SHELL_BASED_SURFACE_MODEL\(/.test(text)) {
    refuse(where, 'is damaged: a face of a solid cannot be read; export it again');
  }
  // Sheets beside solids are construction surfaces or cosmetic threads. Alone, they may be a skin.
  if (solids.length === 0)
    return [
      {
        name: '',
        triangles: joined(bodies.map(({ triangles }) => triangles)),
        faces: bodies.flatMap(({ faces = [] }) => faces),
      },
    ];
  warn(where, 'holds open surfaces, which are left out');
  return solids;
}
