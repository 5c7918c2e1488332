import { cellShape } from '../grid/grid.ts';
import { firstFrom, type Elements } from './elements.ts';
import type { Fragments } from './fragments.ts';
import { Growing } from './growing.ts';
import type { Groups } from './sorting.ts';

/** Beside bit k, which is set if no piece of its cell lies further along axis k. */
export const HOLDS_CORNER = 8;

/** What the links of the elements are read from. */
export interface Contacts {
  readonly fragments: Fragments;
  /** The fragments that bound each element. */
  readonly bounding: Groups;
  /** For each element, where it lies in its cell. */
  readonly places: Uint32Array;
}

/** A bit for each of its cell's low faces on which a fragment has an edge, or in 2D an end. */
function lowFacesOf({ starts, points }: Fragments, fragment: number): number {
  let once = 0;
  let twice = 0;
  for (let at = 3 * starts[fragment]; at < 3 * starts[fragment + 1]; at += 3) {
    const bits = +(points[at] === 0) + 2 * +(points[at + 1] === 0) + 4 * +(points[at + 2] === 0);
    twice |= once & bits;
    once |= bits;
  }
  return starts[fragment + 1] - starts[fragment] === 2 ? once : twice;
}

/**
 * The material in a face is bounded by facets that pass through it, which both elements then have,
 * or else it is the whole face.
 */
export function findLinks(elements: Elements, contacts: Contacts): Uint32Array {
  const { lattice, count, xs, rows, rowStarts } = elements;
  const { fragments, bounding, places } = contacts;
  const { starts, order } = bounding;
  const [, height] = cellShape(lattice);
  const dimension = lattice.cells.length;
  const links = new Growing(Uint32Array, 3 * dimension * count);
  const faces = order.map((fragment) => lowFacesOf(fragments, fragment));

  const shareFacet = (lower: number, upper: number, bit: number): boolean => {
    for (let i = starts[upper]; i < starts[upper + 1]; i++) {
      for (let j = starts[lower]; faces[i] & bit && j < starts[lower + 1]; j++) {
        if (fragments.facets[order[i]] === fragments.facets[order[j]]) return true;
      }
    }
    return false;
  };

  for (let upper = 0; upper < count; upper++) {
    let crossed = 0;
    for (let i = starts[upper]; i < starts[upper + 1]; i++) crossed |= faces[i];
    for (let axis = 0, bit = 1; axis < dimension; axis++, bit *= 2) {
      if (!(crossed & bit) && !(places[upper] & HOLDS_CORNER)) continue;
      const x = xs[upper] - +(axis === 0);
      const row = rows[upper] - (axis === 2 ? height : axis);
      const end = rowStarts[row + 1];
      for (let lower = firstFrom(elements, row, x); lower < end && xs[lower] === x; lower++) {
        if (!(crossed & bit ? shareFacet(lower, upper, bit) : places[lower] & bit)) continue;
        links.push(lower);
        links.push(upper);
        links.push(axis);
      }
    }
  }
  return links.filled;
}
