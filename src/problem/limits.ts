import { formatCount, refuse } from './messages.ts';

/** Input past these is refused before its memory is taken. */
export const LIMITS = {
  cells: 64_000_000,
  /** In all the meshes of a problem. */
  triangles: 10_000_000,
  /** Objects, components and build items in a 3MF file, or entities in a drawing. */
  objects: 200_000,
  /** Cutting a polygon into triangles can take the square of this many steps. */
  polygonCorners: 10_000,
  /** Of a mesh by the rays of one layer of cells, which are held together. */
  crossings: 2_000_000,
  /** Holds a binary STL at the triangle limit, and is below the longest string that V8 makes. */
  fileBytes: 512_000_000,
  /** Of a STEP, DXF or SVG file, which takes many times its size to read. */
  cadBytes: 100_000_000,
  /** OpenCASCADE cannot be asked ahead how long a file will take. */
  stepSeconds: 120,
  /** Of a drawing, with its curves cut into chords. */
  curvePoints: 500_000,
  outlines: 5000,
  dxfGroups: 3_000_000,
  /** That are compared to find where outlines cross. */
  chordPairs: 200_000_000,
  problemBytes: 4_000_000,
  /** Numbers, strings, lists and objects in a problem. */
  problemValues: 100_000,
  regions: 5000,
  /** Loads, supports, sinks or sources in one list. Each takes a pass over the grid. */
  conditions: 1000,
  /** Each takes a solve in every step. */
  loadCases: 100,
  /** Holds the nodes of a grid at the limit of cells, even if it is one cell thick. */
  fieldValues: 130_000_000,
  archiveEntries: 10_000,
  nesting: 64,
  /** Keeps the longest chain of operators within the call stack. */
  formulaLength: 2000,
  /** The largest value of a measure's density over its least. */
  weightRatio: 100,
} as const;

export function requireAtMost(count: number, limit: number, things: string, where: string): void {
  if (count > limit) refuse(where, `has more than the limit of ${formatCount(limit)} ${things}`);
}

export function explainSize(limit: number): string {
  return `is larger than the limit of ${limit / 1e6} MB`;
}

/** Refuses a mesh by its count of triangles, which shares the limit with `held` of other meshes. */
export function triangleCheck(where: string, held: number): (count: number) => void {
  const others = held ? `, with the ${formatCount(held)} of the problem's other meshes` : '';
  const things = `triangles${others}`;
  return (count) => requireAtMost(held + count, LIMITS.triangles, things, where);
}
