import {
  cellShape,
  coarsen,
  countOf,
  indexOf,
  nodeShape,
  positionOf,
  stridesOf,
  type Grid,
  type Triple,
} from './grid.ts';
import { Cell, type DesignSpace, type NodalVector } from './model.ts';
import { forEachNonZero, where } from './non-zero.ts';
import { coarserSprings, springsOf, type GroundSpring } from './springs.ts';

/**
 * A design space on one of its nested grids. Coarse levels are restricted from the finest voxels:
 * voxelized by themselves they would lose thin walls.
 */
export interface Level {
  readonly grid: Grid;
  /** Halvings from the finest grid. */
  readonly depth: number;
  /** How many of the finest cells within each cell are free. This is the cell's measure. */
  readonly free: Uint32Array;
  /** And how many are kept solid. */
  readonly kept: Uint32Array;
  readonly fixed: Uint8Array;
  readonly groundSprings?: readonly GroundSpring[];
  /** For each region that moves as one body, the springs that tie it to that body. They are scalar. */
  readonly rigidRegions?: readonly (readonly GroundSpring[])[];
}

export function finestLevel({
  grid,
  cells,
  fixed,
  supports = [],
  rigid = [],
}: Pick<DesignSpace, 'grid' | 'cells' | 'fixed' | 'supports' | 'rigid'>): Level {
  const count = (kind: number): Uint32Array => new Uint32Array(where(cells, kind));
  const groundSprings = supports.flatMap(({ springs }) => springsOf(grid, springs));
  return {
    grid,
    depth: 0,
    free: count(Cell.free),
    kept: count(Cell.kept),
    fixed,
    groundSprings,
    rigidRegions: rigid.map((ties) => springsOf(grid, ties)),
  };
}

function sumOf(counts: Uint32Array): number {
  let sum = 0;
  for (let cell = 0; cell < counts.length; cell++) sum += counts[cell];
  return sum;
}

export function countKept({ kept }: Level): number {
  return sumOf(kept);
}

export function countDomain({ free, kept }: Level): number {
  return sumOf(free) + sumOf(kept);
}

export function coarserLevel(fine: Level): Level {
  return {
    grid: coarsen(fine.grid),
    depth: fine.depth + 1,
    free: sumChildren(fine.grid, fine.free),
    kept: sumChildren(fine.grid, fine.kept),
    fixed: restrictFixed(fine),
    ...coarserAttachments(fine),
  };
}

export type Attached = Pick<Level, 'groundSprings' | 'rigidRegions'>;

export function coarserAttachments({ groundSprings = [], rigidRegions = [] }: Attached): Attached {
  return {
    groundSprings: coarserSprings(groundSprings),
    rigidRegions: rigidRegions.map(coarserSprings),
  };
}

function sumChildren(grid: Grid, values: Uint32Array): Uint32Array {
  const [nx, ny, nz] = cellShape(grid);
  const shape = cellShape(coarsen(grid));
  const sums = new Uint32Array(countOf(shape));
  for (let z = 0, cell = 0; z < nz; z++) {
    for (let y = 0; y < ny; y++) {
      const row = indexOf(shape, 0, y >> 1, z >> 1);
      for (let x = 0; x < nx; x++) sums[row + (x >> 1)] += values[cell++];
    }
  }
  return sums;
}

/** Counts in cells, summed into those of the grid that is `times` halvings coarser. */
export function restrictCells(grid: Grid, counts: Uint32Array, times: number): Uint32Array {
  return times === 0 ? counts : restrictCells(coarsen(grid), sumChildren(grid, counts), times - 1);
}

/** The coarse nodes that a fine one lies between, along the axes that `spans` admits. */
function parentsOf(position: Triple, shape: Triple, spans: (axis: number) => boolean): number[] {
  const strides = stridesOf(shape);
  return position.reduce(
    (parents, coordinate, axis) =>
      coordinate % 2 === 1 && spans(axis)
        ? parents.flatMap((parent) => [parent, parent + strides[axis]])
        : parents,
    [indexOf(shape, position[0] >> 1, position[1] >> 1, position[2] >> 1)],
  );
}

/** A support keeps its extent along each axis, and gains none: a pin must not become a clamp. */
export function restrictFixed({ grid, fixed }: Pick<Level, 'grid' | 'fixed'>): Uint8Array {
  const [fine, coarse] = [nodeShape(grid), nodeShape(coarsen(grid))];
  const strides = stridesOf(fine);
  const restricted = new Uint8Array(countOf(coarse));
  forEachNonZero(fixed, (node) => {
    for (let bit = 1; bit <= fixed[node]; bit <<= 1) {
      if (!(fixed[node] & bit)) continue;
      const extendsDown = (axis: number): boolean => (fixed[node - strides[axis]] & bit) > 0;
      for (const parent of parentsOf(positionOf(fine, node), coarse, extendsDown)) {
        restricted[parent] |= bit;
      }
    }
  });
  return restricted;
}

/** Pᵀ·vector, `times` over, with P the linear interpolation. It keeps totals and moments. */
export function restrictVector(grid: Grid, vector: NodalVector, times: number): NodalVector {
  if (times === 0) return vector;
  const components = vector.values.length / vector.nodes.length;
  const [fine, coarse] = [nodeShape(grid), nodeShape(coarsen(grid))];
  const sums = new Map<number, number[]>();
  vector.nodes.forEach((node, i) => {
    const parents = parentsOf(positionOf(fine, node), coarse, () => true);
    for (const parent of parents) {
      const sum = sums.get(parent) ?? Array<number>(components).fill(0);
      sum.forEach((_, k) => (sum[k] += vector.values[i * components + k] / parents.length));
      sums.set(parent, sum);
    }
  });
  const entries = [...sums].sort(([a], [b]) => a - b);
  const nodes = Uint32Array.from(entries, ([node]) => node);
  const values = Float64Array.from(entries.flatMap(([, sum]) => sum));
  return restrictVector(coarsen(grid), { nodes, values }, times - 1);
}

/** A 0/1 design with the grid that says where it lies. */
export interface PlacedDesign {
  readonly grid: Grid;
  readonly design: Uint8Array;
}

/** The share of each cell of `onto` that a design fills, from two samples along each axis. */
export function resample({ grid, design }: PlacedDesign, onto: Grid): Float32Array {
  const [from, to] = [cellShape(grid), cellShape(onto)];
  const corners = 2 ** onto.cells.length;
  return new Float32Array(countOf(to)).map((_, cell) => {
    const position = positionOf(to, cell);
    let filled = 0;
    for (let corner = 0; corner < corners; corner++) {
      const source = onto.origin.map((low, axis) => {
        const point = low + onto.cellSize * (position[axis] + ((corner >> axis) & 1 ? 0.75 : 0.25));
        return Math.floor((point - grid.origin[axis]) / grid.cellSize);
      });
      if (source.some((at, axis) => at < 0 || at >= from[axis])) continue;
      filled += design[indexOf(from, source[0], source[1], source[2] ?? 0)];
    }
    return filled / corners;
  });
}
