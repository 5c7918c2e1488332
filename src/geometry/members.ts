import type { Distance } from '../grid/conditions.ts';
import { cellShape, type Grid, indexOf } from '../grid/grid.ts';
import { inCells } from '../problem/block.ts';
import { distanceOf } from '../problem/distances.ts';
import { type ReadFile, RegionReader } from '../problem/regions.ts';
import type { ParsedProblem, Primitive } from '../problem/schema.ts';
import type { Units } from '../problem/schema/material.ts';
import type { Shape } from '../problem/shapes.ts';
import { lengthUnitOf } from '../problem/units.ts';

/** In cells from the grid's origin. Triangles have nine coordinates each, in 2D too. */
export type Geometry =
  | { readonly min: number[]; readonly max: number[] }
  | { readonly center: number[]; readonly radius: number }
  | { readonly from: number[]; readonly to: number[]; readonly radius: number }
  | { readonly triangles: Float64Array };

/** One solid of a region. A solid that several regions name is one member. */
export interface Member {
  /** The first field that names it. */
  readonly path: string;
  readonly geometry: Geometry;
  /** In the problem's coordinates. */
  readonly distance: Distance;
  /** Visits the cells whose centres it holds. */
  forEachCell(visit: (cell: number) => void): void;
}

export interface Members {
  readonly domain: Member[];
  readonly voids: Member[];
  /** Of keepSolid, supports, loads and the like. Not all of them keep their cells solid. */
  readonly others: Member[];
}

/** How deep a point lies within a union of solids, in the problem's coordinates. */
export function depthIn(members: readonly Member[], x: number, y: number, z: number): number {
  let depth = -Infinity;
  for (const { distance } of members) depth = Math.max(depth, -distance(x, y, z));
  return depth;
}

const SOLID_KINDS = ['box', 'sphere', 'cylinder', 'mesh'];

/** The solids under a field, with their paths. A surface has no volume, so gives none. */
function solidsIn(value: unknown, path: string): [Primitive, string][] {
  if (typeof value !== 'object' || value === null) return [];
  if (Array.isArray(value)) return value.flatMap((item, i) => solidsIn(item, `${path}[${i}]`));
  if ('region' in value) return solidsIn(value.region, `${path}.region`);
  return SOLID_KINDS.some((kind) => kind in value) ? [[value as Primitive, path]] : [];
}

export class MemberReader {
  readonly #grid: Grid;
  readonly #regions: RegionReader;
  readonly #known = new Map<string, Member>();

  constructor(grid: Grid, readFile?: ReadFile, unit?: Units['length']) {
    this.#grid = grid;
    // Loading the model has given the warnings already.
    this.#regions = new RegionReader(readFile, () => undefined, unit);
    this.#regions.checkVector(grid.origin, 'domain');
  }

  /** The solids under the given fields of a problem. */
  async membersOf(fields: object): Promise<Member[]> {
    const grid = this.#grid;
    const counts = cellShape(grid);
    const members = new Set<Member>();
    for (const [solid, path] of Object.entries(fields).flatMap(([k, v]) => solidsIn(v, k))) {
      const key = JSON.stringify(solid);
      let member = this.#known.get(key);
      if (!member) {
        const [shape] = await this.#regions.shapesOf(solid, path);
        if (shape.flatAxes.length > 0 || shape.surfaceOf) continue;
        member = {
          path: shape.path,
          geometry: this.#geometryOf(solid, shape),
          distance: await distanceOf(shape),
          forEachCell: (visit) =>
            shape.forEachCell(grid, (x, y, z) => visit(indexOf(counts, x, y, z))),
        };
        this.#known.set(key, member);
      }
      members.add(member);
    }
    return [...members];
  }

  #geometryOf(solid: Primitive, shape: Shape): Geometry {
    const grid = this.#grid;
    const place = (point: readonly number[]): number[] => point.map((c, k) => inCells(grid, k, c));
    if ('box' in solid) return { min: place(solid.box.min), max: place(solid.box.max) };
    if ('sphere' in solid) {
      return { center: place(solid.sphere.center), radius: solid.sphere.radius / grid.cellSize };
    }
    if ('cylinder' in solid) {
      const { from, to, radius } = solid.cylinder;
      return { from: place(from), to: place(to), radius: radius / grid.cellSize };
    }
    const corners = Float64Array.from(shape.triangles ?? []);
    const dimension = grid.cells.length;
    return { triangles: corners.map((c, i) => (i % 3 < dimension ? inCells(grid, i % 3, c) : 0)) };
  }
}

export async function readMembers(
  problem: ParsedProblem,
  grid: Grid,
  readFile?: ReadFile,
): Promise<Members> {
  const reader = new MemberReader(grid, readFile, lengthUnitOf(problem));
  const { domain, keepVoid, ...rest } = problem;
  return {
    domain: await reader.membersOf({ domain }),
    voids: await reader.membersOf({ keepVoid }),
    others: await reader.membersOf(rest),
  };
}
