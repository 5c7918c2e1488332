import { DisjointSets } from '../geometry/disjoint-sets.ts';
import { cellShape, dimensionOf, type Grid } from '../grid/grid.ts';
import { momentWords } from './moments.ts';
import type { InCells } from './sorting.ts';

/**
 * The connected pieces of material in the cells of a lattice, in the order of their cells. Each is a
 * Q1 element with unknowns of its own, so a gap within a cell carries no load.
 */
export interface Elements extends InCells {
  readonly lattice: Grid;
  readonly count: number;
  /** The first element of each row of cells, and then the count. */
  readonly rowStarts: Uint32Array;
  /** Which entry of `moments` each has. Entry 0 is that of a whole cell. */
  readonly kinds: Uint32Array;
  readonly moments: Float32Array;
  /** Elements whose material meets in a face: the lower one, the upper one, and the axis. */
  readonly links: Uint32Array;
}

/** Each element's corners as nodes. Elements share a node if links lead from one to the other round it. */
export interface Nodes {
  readonly corners: Uint32Array;
  readonly nodeCount: number;
}

export function numberNodes({ lattice, count, links }: Elements): Nodes {
  const each = 2 ** dimensionOf(lattice);
  const sets = new DisjointSets(each * count);
  for (let at = 0; at < links.length; at += 3) {
    const bit = 1 << links[at + 2];
    for (let corner = 0; corner < each; corner++) {
      if (!(corner & bit))
        sets.join(each * links[at] + corner + bit, each * links[at + 1] + corner);
    }
  }
  const { labels: corners, count: nodeCount } = sets.label();
  return { corners, nodeCount };
}

/** The bodies that links make of the elements. */
export function labelBodies({ count, links }: Elements): { labels: Uint32Array; count: number } {
  const sets = new DisjointSets(count);
  for (let at = 0; at < links.length; at += 3) sets.join(links[at], links[at + 1]);
  return sets.label();
}

/** An element's cell along an axis. */
export function cellAlong({ lattice, xs, rows }: Elements, element: number, axis: number): number {
  if (axis === 0) return xs[element];
  return axis === 1
    ? rows[element] % lattice.cells[1]
    : Math.floor(rows[element] / lattice.cells[1]);
}

/** The share of its cell that an element fills. */
export function volumeOf({ lattice, kinds, moments }: Elements, element: number): number {
  return moments[momentWords(lattice.cells.length) * kinds[element]];
}

/** The centroid of an element's material along an axis, from its cell's low corner. */
export function centroidAlong(elements: Elements, element: number, axis: number): number {
  const { lattice, kinds, moments } = elements;
  const dimension = lattice.cells.length;
  if (axis >= dimension) return 0;
  const first = momentWords(dimension) * kinds[element];
  return 0.5 + moments[first + (axis === 0 ? 1 : 8 * axis - 4)] / (2 * moments[first]);
}

/** The first element of a row that is at x or beyond. */
export function firstFrom({ rowStarts, xs }: Elements, row: number, x: number): number {
  let low = rowStarts[row];
  for (let high = rowStarts[row + 1]; low < high;) {
    const middle = (low + high) >> 1;
    if (xs[middle] < x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Visits the elements whose cells meet a box, which is given in cells. */
export function forEachWithin(
  elements: Elements,
  low: ArrayLike<number>,
  high: ArrayLike<number>,
  visit: (element: number) => void,
): void {
  const { lattice, rowStarts, xs } = elements;
  const [, ny, nz] = cellShape(lattice);
  const lastZ = nz === 1 ? 0 : Math.min(high[2], nz - 1);
  for (let z = nz === 1 ? 0 : Math.max(Math.floor(low[2]), 0); z <= lastZ; z++) {
    for (let y = Math.max(Math.floor(low[1]), 0); y <= Math.min(high[1], ny - 1); y++) {
      const row = y + ny * z;
      const end = rowStarts[row + 1];
      for (
        let at = firstFrom(elements, row, Math.floor(low[0]));
        at < end && xs[at] <= high[0];
        at++
      )
        visit(at);
    }
  }
}

const [low, high] = [new Float64Array(3), new Float64Array(3)];

/** The element whose cell is nearest to a point and within `reach` of it, or −1. Lengths are in cells. */
export function elementNear(elements: Elements, point: ArrayLike<number>, reach: number): number {
  const dimension = elements.lattice.cells.length;
  for (let axis = 0; axis < dimension; axis++) {
    low[axis] = point[axis] - reach;
    high[axis] = point[axis] + reach;
  }
  let [nearest, least] = [-1, Infinity];
  forEachWithin(elements, low, high, (element) => {
    let distance = 0;
    for (let axis = 0; axis < dimension; axis++) {
      const local = point[axis] - cellAlong(elements, element, axis);
      // The centroids decide between the pieces of one cell.
      const off = local - centroidAlong(elements, element, axis);
      distance += Math.max(-local, local - 1, 0) + 0.01 * off * off;
    }
    if (distance < least) [nearest, least] = [element, distance];
  });
  return nearest;
}
