import { cellShape, type Grid, indexOf } from '../../grid/grid.ts';
import { inCells } from '../../problem/block.ts';
import { readMesh } from '../../problem/mesh/read.ts';
import { type ReadFile, RegionReader } from '../../problem/regions.ts';
import type { ParsedProblem, Primitive } from '../../problem/schema.ts';
import { lengthUnitOf } from '../../problem/units.ts';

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
  /** The cells whose centres it holds. */
  readonly cells: readonly number[];
}

export interface Members {
  readonly domain: Member[];
  readonly voids: Member[];
  /** Of keepSolid, supports, loads and the like. Not all of them keep their cells solid. */
  readonly others: Member[];
}

const SOLID_KINDS = ['box', 'sphere', 'cylinder', 'mesh'];

/** The solids under a field, with their paths. A surface has no volume, so gives none. */
function solidsIn(value: unknown, path: string): [Primitive, string][] {
  if (typeof value !== 'object' || value === null) return [];
  if (Array.isArray(value)) return value.flatMap((item, i) => solidsIn(item, `${path}[${i}]`));
  if ('region' in value) return solidsIn(value.region, `${path}.region`);
  return SOLID_KINDS.some((kind) => kind in value) ? [[value as Primitive, path]] : [];
}

export async function readMembers(
  problem: ParsedProblem,
  grid: Grid,
  readFile?: ReadFile,
): Promise<Members> {
  const unit = lengthUnitOf(problem);
  // Loading the model has given the warnings already.
  const regions = new RegionReader(readFile, () => undefined, unit);
  const place = (point: readonly number[]): number[] => point.map((c, k) => inCells(grid, k, c));

  const geometryOf = async (solid: Primitive, path: string): Promise<Geometry> => {
    if ('box' in solid) return { min: place(solid.box.min), max: place(solid.box.max) };
    if ('sphere' in solid) {
      return { center: place(solid.sphere.center), radius: solid.sphere.radius / grid.cellSize };
    }
    if ('cylinder' in solid) {
      const { from, to, radius } = solid.cylinder;
      return { from: place(from), to: place(to), radius: radius / grid.cellSize };
    }
    const { file, read } = regions.fileAt(solid.mesh, path);
    const corners = Float64Array.from(await readMesh(await read(), file, file, { ...solid, unit }));
    const dimension = grid.cells.length;
    return { triangles: corners.map((c, i) => (i % 3 < dimension ? inCells(grid, i % 3, c) : 0)) };
  };

  const known = new Map<string, Member>();
  const membersOf = async (fields: object): Promise<Member[]> => {
    const members = new Set<Member>();
    for (const [solid, path] of Object.entries(fields).flatMap(([k, v]) => solidsIn(v, k))) {
      const key = JSON.stringify(solid);
      let member = known.get(key);
      if (!member) {
        const [shape] = await regions.shapesOf(solid, path);
        if (shape.flatAxes.length > 0 || shape.surfaceOf) continue;
        const cells: number[] = [];
        const counts = cellShape(grid);
        shape.forEachCell(grid, (x, y, z) => cells.push(indexOf(counts, x, y, z)));
        member = { path: shape.path, geometry: await geometryOf(solid, path), cells };
        known.set(key, member);
      }
      members.add(member);
    }
    return [...members];
  };

  const { domain, keepVoid, ...rest } = problem;
  return {
    domain: await membersOf({ domain }),
    voids: await membersOf({ keepVoid }),
    others: await membersOf(rest),
  };
}
