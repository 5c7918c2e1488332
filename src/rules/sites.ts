import { cellShape, coarsen, countOf, indexOf, positionOf, stridesOf } from '../grid/grid.ts';
import type { Grid, Triple } from '../grid/grid.ts';
import type { Level } from '../grid/levels.ts';
import type { Rules } from '../grid/model.ts';

/** What a cell is to the rules. They look through a skipped one, and a void one is in their way. */
export const Site = { skipped: 0, open: 1, forced: 2, void: 3 } as const;

export const isPresent = (site: number): boolean => site === Site.open || site === Site.forced;

/** Visits each line of cells along an axis, in rising order. The list is reused. */
export function forEachLine(shape: Triple, axis: number, visit: (line: Int32Array) => void): void {
  const stride = stridesOf(shape)[axis];
  const line = new Int32Array(shape[axis]);
  for (let block = 0; block < countOf(shape); block += stride * line.length) {
    for (let first = block; first < block + stride; first++) {
      for (let i = 0; i < line.length; i++) line[i] = first + i * stride;
      visit(line);
    }
  }
}

/** The same rules on the next coarser grid. */
export function coarserRules(grid: Grid, { voids, memberCells, toolCells, ...rest }: Rules): Rules {
  const [fine, coarse] = [cellShape(grid), cellShape(coarsen(grid))];
  const parents = voids && new Uint8Array(countOf(coarse));
  voids?.forEach((isVoid, cell) => {
    if (!isVoid || !parents) return;
    const [x, y, z] = positionOf(fine, cell);
    parents[indexOf(coarse, x >> 1, y >> 1, z >> 1)] = 1;
  });
  return {
    ...rest,
    voids: parents,
    memberCells: memberCells && memberCells / 2,
    toolCells: toolCells && toolCells / 2,
  };
}

/** Each cell's image in the grid's middle, or −1. A last layer that misses the part does not count. */
export function mirrorImages(shape: Triple, sites: Uint8Array, axis: number): Int32Array {
  let span = shape[axis] - 1;
  forEachLine(shape, axis, (line) => {
    if (sites[line[line.length - 1]] !== Site.skipped) span = line.length;
  });
  const images = new Int32Array(sites.length).fill(-1);
  forEachLine(shape, axis, (line) => {
    for (let i = 0; i < span; i++) images[line[i]] = line[span - 1 - i];
  });
  return images;
}

/** One of `Site` for each cell, as the problem's regions have it. */
export function sitesOf({ free, kept }: Level, { voids }: Rules): Uint8Array {
  return new Uint8Array(free.length).map((_, cell) => {
    if (kept[cell]) return Site.forced;
    if (free[cell]) return Site.open;
    return voids?.[cell] ? Site.void : Site.skipped;
  });
}
