import type { Conditions, Member } from '../grid/conditions.ts';
import { countOf, indexOf, nodeShape, type Grid } from '../grid/grid.ts';
import type { Rules } from '../grid/model.ts';

/** At each node of φ's grid, in its cells. */
export interface Bounds {
  /** The depth within the domain. */
  readonly wall: Float32Array;
  /** φ must hold what is kept solid. */
  readonly least: Float32Array;
  /** And it ends at the walls, but for those that hold the part. */
  readonly most: Float32Array;
  /** The nodes that must be solid. */
  readonly kept: readonly number[];
  /** The nodes next to a support. */
  readonly anchors: readonly number[];
}

/** In cells of φ: its value far from the boundary. */
export const FAR = 3;
/**
 * A surface just short of a wall is still φ's own, and can leave the wall again. One that passes it
 * lies flush, which a 3D part needs for its edges, and a mould or a print for its base.
 */
const [SHORT_OF_WALL, BEYOND_WALL] = [-0.02, 0.45];
/** So too for what is kept, or the nodes on its faces would be in or out by rounding alone. */
const COVER = 0.01;
/** A node on a wall is within the domain. */
const ON_WALL = 1e-3;

/** Visits the nodes within a margin of a box. */
function forEachNear(
  grid: Grid,
  { min, max }: Pick<Member, 'min' | 'max'>,
  margin: number,
  visit: (node: number, x: number, y: number, z: number) => void,
): void {
  const { origin, cellSize, cells } = grid;
  const shape = nodeShape(grid);
  const [x0, y0, z0 = 0] = min.map((at, axis) =>
    Math.max(Math.ceil((at - margin - origin[axis]) / cellSize), 0),
  );
  const [x1, y1, z1 = 0] = max.map((at, axis) =>
    Math.min((at + margin - origin[axis]) / cellSize, cells[axis]),
  );
  for (let z = z0; z <= z1; z++) {
    for (let y = y0; y <= y1; y++) {
      for (let x = x0; x <= x1; x++) {
        visit(
          indexOf(shape, x, y, z),
          origin[0] + cellSize * x,
          origin[1] + cellSize * y,
          (origin[2] ?? 0) + cellSize * z,
        );
      }
    }
  }
}

/** A distance changes by at most a cell from one node to the next, so deep within none is taken. */
function wallOf({ domain }: Conditions, grid: Grid): Float32Array {
  const wall = new Float32Array(countOf(nodeShape(grid)));
  let [known, last] = [0, -1];
  const everywhere = { min: grid.origin, max: grid.origin };
  forEachNear(grid, everywhere, Infinity, (node, x, y, z) => {
    const isFar = node % (grid.cells[0] + 1) > 0 && Math.abs(known) - (node - last) > FAR;
    if (!isFar) [known, last] = [ON_WALL - domain(x, y, z) / grid.cellSize, node];
    wall[node] = Math.min(Math.max(known, -FAR), FAR);
  });
  return wall;
}

export function boundsOf(conditions: Conditions, grid: Grid, rules?: Rules): Bounds {
  const { supports, cases, keepSolid, displacementLimits } = conditions;
  const wall = wallOf(conditions, grid);
  const least = new Float32Array(wall.length).fill(-FAR);
  const reach =
    grid.cells.length === 3 || rules?.draw || rules?.overhang ? BEYOND_WALL : SHORT_OF_WALL;
  const most = wall.map((depth) => Math.min(Math.max(depth + reach, -FAR), FAR));
  const { cellSize } = grid;
  // What a load or a limit touches is backed by a cell of the problem's grid.
  const pad = conditions.grid.cellSize / cellSize;
  const held = supports.flatMap(({ members }) => members);
  const touched = [
    keepSolid,
    ...cases.flatMap(({ loads }) => loads),
    ...displacementLimits,
  ].flatMap(({ members }) => members);
  for (const member of [...touched, ...held.filter(({ kind }) => kind === 'volume')]) {
    forEachNear(grid, member, (pad + FAR) * cellSize, (node, x, y, z) => {
      const gap = member.distance(x, y, z) / cellSize;
      const near = member.kind === 'surface' && gap < 0 ? 2 * pad + gap : pad - gap;
      const depth =
        member.kind === 'volume'
          ? COVER - gap
          : member.kind === 'flat'
            ? near
            : Math.min(near, pad - wall[node]);
      least[node] = Math.min(Math.max(least[node], depth), FAR);
    });
  }
  const anchors: number[] = [];
  for (const member of held) {
    forEachNear(grid, member, FAR * cellSize, (node, x, y, z) => {
      const gap = Math.abs(member.distance(x, y, z)) / cellSize;
      if (gap < FAR) most[node] = FAR;
      if (gap < 1.5) anchors.push(node);
    });
  }
  const kept: number[] = [];
  least.forEach((depth, node) => depth > 0 && wall[node] > 0 && kept.push(node));
  return { wall, least, most, kept, anchors };
}
