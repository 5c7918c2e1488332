import { DisjointSets } from '../geometry/disjoint-sets.ts';
import { cellShape, coarsen, dimensionOf } from '../grid/grid.ts';
import type { Elements } from './elements.ts';
import { Growing } from './growing.ts';
import { momentWords, WHOLE } from './moments.ts';
import { groupBy, sortByCell } from './sorting.ts';

/** Elements on the lattice of twice the spacing. */
export interface Coarsened {
  readonly elements: Elements;
  /** For each fine element: the coarse one that it is part of, and its corner of that one's cell. */
  readonly parents: Uint32Array;
  readonly octants: Uint8Array;
}

/** A 3 × 3 matrix by rows, for each half of a cell: it takes a child's three terms to its parent's. */
export type Halving = readonly [lower: readonly number[], upper: readonly number[]];

/** For the means of 1, ξ and ξ², where the parent's coordinate is (ξ ± 1)/2. */
const POWERS: Halving = [
  [0.5, 0, 0, -0.25, 0.25, 0, 0.125, -0.25, 0.125],
  [0.5, 0, 0, 0.25, 0.25, 0, 0.125, 0.25, 0.125],
];

/** Takes a tensor with three terms along an axis, `stride` apart, from a child to its parent. */
export function toParent(
  values: Float64Array,
  m: readonly number[],
  stride: number,
  period: number,
): void {
  for (let first = 0; first < values.length; first += period) {
    for (let at = first; at < first + stride; at++) {
      const a = values[at];
      const b = values[at + stride];
      const c = values[at + 2 * stride];
      values[at] = m[0] * a + m[1] * b + m[2] * c;
      values[at + stride] = m[3] * a + m[4] * b + m[5] * c;
      values[at + 2 * stride] = m[6] * a + m[7] * b + m[8] * c;
    }
  }
}

function momentsToParent(moments: Float64Array, octant: number): Float64Array {
  toParent(moments, POWERS[octant & 1], 1, 4);
  toParent(moments, POWERS[(octant >> 1) & 1], 4, 12);
  if (moments.length > 12) toParent(moments, POWERS[octant >> 2], 12, 36);
  return moments;
}

function sumMoments(
  fine: Elements,
  { parents, octants }: Omit<Coarsened, 'elements'>,
  count: number,
): Pick<Elements, 'kinds' | 'moments'> {
  const dimension = dimensionOf(fine.lattice);
  const words = momentWords(dimension);
  const ofWhole = Array.from({ length: 2 ** dimension }, (_, octant) =>
    momentsToParent(WHOLE.slice(0, words), octant),
  );
  const { starts, order } = groupBy(parents, count);
  const kinds = new Uint32Array(count);
  const moments = new Growing(Float32Array, words + fine.moments.length / 2);
  moments.values.set(WHOLE.subarray(0, words), moments.extend(words));
  const child = new Float64Array(words);
  for (let parent = 0; parent < count; parent++) {
    let wholes = 0;
    for (let i = starts[parent]; i < starts[parent + 1]; i++)
      wholes += +(fine.kinds[order[i]] === 0);
    if (wholes === ofWhole.length) continue;
    const first = moments.extend(words);
    const { values } = moments;
    kinds[parent] = first / words;
    for (let i = starts[parent]; i < starts[parent + 1]; i++) {
      const kind = fine.kinds[order[i]];
      for (let k = 0; kind > 0 && k < words; k++) child[k] = fine.moments[words * kind + k];
      const part =
        kind > 0 ? momentsToParent(child, octants[order[i]]) : ofWhole[octants[order[i]]];
      for (let k = 0; k < words; k++) values[first + k] += part[k];
    }
  }
  return { kinds, moments: moments.filled };
}

/**
 * Merges the elements that are linked within a coarse cell. Members that pass through it side by side
 * stay apart, and so keep their bending. The result is exactly that of cutting the coarse lattice.
 */
export function coarsenElements(fine: Elements): Coarsened {
  const lattice = coarsen(fine.lattice);
  const [[, fineHeight], [, height]] = [cellShape(fine.lattice), cellShape(lattice)];
  const { links } = fine;
  const octants = new Uint8Array(fine.count);
  const fineRows = new Uint32Array(fine.count);
  for (let element = 0; element < fine.count; element++) {
    const z = Math.floor(fine.rows[element] / fineHeight);
    const y = fine.rows[element] - z * fineHeight;
    octants[element] = (fine.xs[element] & 1) + 2 * (y & 1) + 4 * (z & 1);
    fineRows[element] = (y >> 1) + height * (z >> 1);
  }
  const isInner = (at: number): boolean => ((octants[links[at]] >> links[at + 2]) & 1) === 0;
  const sets = new DisjointSets(fine.count);
  for (let at = 0; at < links.length; at += 3) if (isInner(at)) sets.join(links[at], links[at + 1]);
  const { labels: parents, count } = sets.label();

  const unsorted = { xs: new Uint32Array(count), rows: new Uint32Array(count) };
  for (let element = 0; element < fine.count; element++) {
    unsorted.xs[parents[element]] = fine.xs[element] >> 1;
    unsorted.rows[parents[element]] = fineRows[element];
  }
  const { starts: rowStarts, order } = sortByCell(lattice, unsorted);
  const ranks = new Uint32Array(count);
  for (let rank = 0; rank < count; rank++) ranks[order[rank]] = rank;
  for (let element = 0; element < fine.count; element++) parents[element] = ranks[parents[element]];

  const outer = new Growing(Uint32Array, 9 * count);
  const lastLinked = new Int32Array(3 * count).fill(-1);
  for (let at = 0; at < links.length; at += 3) {
    const lower = parents[links[at]];
    const upper = parents[links[at + 1]];
    const axis = links[at + 2];
    if (isInner(at) || lastLinked[3 * lower + axis] === upper) continue;
    lastLinked[3 * lower + axis] = upper;
    outer.push(lower);
    outer.push(upper);
    outer.push(axis);
  }
  const elements = {
    lattice,
    count,
    rowStarts,
    xs: order.map((index) => unsorted.xs[index]),
    rows: order.map((index) => unsorted.rows[index]),
    links: outer.filled,
    ...sumMoments(fine, { parents, octants }, count),
  };
  return { elements, parents, octants };
}
