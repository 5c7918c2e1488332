import type { Boundary } from '../geometry/boundary.ts';
import { cellShape, type Grid } from '../grid/grid.ts';
import { findCrossings } from './crossings.ts';
import { cellAlong, elementNear, type Elements } from './elements.ts';
import { clipFacets, measureFragment, type Fragments } from './fragments.ts';
import { Growing } from './growing.ts';
import { verticesOn } from './lattice.ts';
import { findLinks, HOLDS_CORNER } from './links.ts';
import { addMoments, momentWords, WHOLE } from './moments.ts';
import { PieceFinder } from './pieces.ts';
import { groupBy, sortByCell, type Groups } from './sorting.ts';

/** A solid on a lattice: its elements, and its surface in fragments. */
export interface CutCells extends Elements {
  /** Their points are taken from the cell of the element that they bound. */
  readonly fragments: Fragments;
  readonly bounding: Groups;
}

/** A part of the lattice to cut in place of all of it. */
export interface Window {
  /** All that pass through it. */
  readonly facets: readonly number[];
  meetsRow(row: number): boolean;
  holds(x: number, row: number): boolean;
}

/** As a share of a cell. A piece below this is no element, and one within it of 1 is a whole cell. */
const SLIVER = 3e-3;
/** A volume that the rounding of the points may leave. */
const NOISE = 1e-6;
/** In cells: how far a sliver's surface may be from the element that takes it over. */
const ADOPTION_REACH = 0.3;

/** Collects elements in the order of their cells. */
class Collector {
  readonly xs = new Growing(Uint32Array, 0);
  readonly rows = new Growing(Uint32Array, 0);
  readonly kinds = new Growing(Uint32Array, 0);
  readonly places = new Growing(Uint32Array, 0);
  readonly moments = new Growing(Float32Array, 0);
  /** For each fragment, one more than its element, or 0. */
  readonly owners: Uint32Array;
  private readonly fragments: Fragments;
  private readonly finder: PieceFinder;
  private readonly words: number;
  private sums = new Float64Array(0);

  constructor(fragments: Fragments, dimension: number) {
    this.fragments = fragments;
    this.finder = new PieceFinder(fragments);
    this.owners = new Uint32Array(fragments.count);
    this.words = momentWords(dimension);
    this.store(WHOLE, 0);
  }

  add(x: number, row: number, kind: number, place: number): void {
    this.xs.push(x);
    this.rows.push(row);
    this.kinds.push(kind);
    this.places.push(place);
  }

  /** Adds the pieces of the cell that holds the fragments `order[from]` up to `order[to]`. */
  addCut(order: Uint32Array, from: number, to: number, isSolid: boolean): void {
    const { fragments, finder, words } = this;
    const count = finder.find(order, from, to);
    if (this.sums.length < count * words) this.sums = new Float64Array(count * words);
    const { sums } = this;
    sums.fill(0, 0, count * words);
    for (let i = from; i < to; i++)
      addMoments(fragments, order[i], sums, words * finder.pieces[i - from]);
    // The piece that holds the low corner lacks a whole cell so far, which makes it the least.
    let least = 0;
    for (let at = words; at < count * words; at += words) if (sums[at] < sums[least]) least = at;
    for (let k = 0; isSolid && k < words; k++) sums[least + k] += WHOLE[k];
    for (let piece = 0; piece < count; piece++) {
      const volume = sums[words * piece];
      if (volume < SLIVER) continue;
      const kind = volume > 1 - SLIVER ? 0 : this.store(sums, words * piece);
      const corner = isSolid && words * piece === least ? HOLDS_CORNER : 0;
      const place = corner + this.outermost(piece, count);
      this.add(fragments.xs[order[from]], fragments.rows[order[from]], kind, place);
      for (let i = from; i < to; i++) {
        if (finder.pieces[i - from] === piece) this.owners[order[i]] = this.xs.length;
      }
    }
  }

  /** A bit for each axis along which no other piece's centroid is beyond this one's. */
  private outermost(piece: number, count: number): number {
    const { sums, words } = this;
    let bits = 7;
    for (let other = 0; count > 1 && other < count * words; other += words) {
      if (sums[other] < NOISE) continue;
      [1, 4, 12].forEach((at, axis) => {
        const own = sums[words * piece + at] / sums[words * piece];
        if (at < words && sums[other + at] / sums[other] > own) bits &= ~(1 << axis);
      });
    }
    return bits;
  }

  private store(sums: Float64Array, first: number): number {
    const at = this.moments.extend(this.words);
    for (let k = 0; k < this.words; k++) this.moments.values[at + k] = sums[first + k];
    return at / this.words;
  }
}

/** The fragments of each element. Those of none are left out. */
function boundingOf(owners: Uint32Array, count: number): Groups {
  const { starts, order } = groupBy(owners, count + 1);
  return { starts: starts.subarray(1), order };
}

/** Gives the surface of each sliver to an element beside it. */
function adopt(elements: Elements, fragments: Fragments, owners: Uint32Array): void {
  const [, height] = cellShape(elements.lattice);
  const { xs, rows, starts, points } = fragments;
  const [measured, cell, centroid] = [6, 3, 3].map((length) => new Float64Array(length));
  for (let fragment = 0; fragment < fragments.count; fragment++) {
    if (owners[fragment] > 0) continue;
    measureFragment(fragments, fragment, measured);
    cell[0] = xs[fragment];
    cell[1] = rows[fragment] % height;
    cell[2] = Math.floor(rows[fragment] / height);
    for (let axis = 0; axis < 3; axis++) centroid[axis] = cell[axis] + measured[3 + axis];
    const element = elementNear(elements, centroid, ADOPTION_REACH);
    if (element < 0) continue;
    owners[fragment] = element + 1;
    for (let at = 3 * starts[fragment]; at < 3 * starts[fragment + 1]; at++) {
      points[at] += cell[at % 3] - cellAlong(elements, element, at % 3);
    }
  }
}

/** Lays a solid on a lattice that holds it with a cell to spare. Its moments are exact. */
export function cutCells(boundary: Boundary, lattice: Grid, window?: Window): CutCells {
  const vertices = verticesOn(lattice, boundary);
  const fragments = clipFacets(lattice, boundary, vertices, window?.facets);
  const crossings = findCrossings(lattice, boundary, vertices);
  const [cuts, passes] = [sortByCell(lattice, fragments), sortByCell(lattice, crossings)];
  const found = new Collector(fragments, boundary.dimension);
  const rowStarts = new Uint32Array(cuts.starts.length);

  for (let row = 0; row + 1 < rowStarts.length; row++) {
    const [lastCut, lastPass] = [cuts.starts[row + 1], passes.starts[row + 1]];
    let [cut, pass, winding] = [cuts.starts[row], passes.starts[row], 0];
    const isWanted = lastCut + lastPass > cut + pass && window?.meetsRow(row) !== false;
    for (let x = 0; isWanted && (cut < lastCut || pass < lastPass); x++) {
      const nextCut = cut < lastCut ? fragments.xs[cuts.order[cut]] : Infinity;
      const nextPass = pass < lastPass ? crossings.xs[passes.order[pass]] : Infinity;
      if (winding <= 0) x = Math.min(nextCut, nextPass);
      const from = cut;
      while (cut < lastCut && fragments.xs[cuts.order[cut]] === x) cut++;
      if (!window || window.holds(x, row)) {
        if (cut > from) found.addCut(cuts.order, from, cut, winding > 0);
        else if (winding > 0) found.add(x, row, 0, HOLDS_CORNER + 7);
      }
      while (pass < lastPass && crossings.xs[passes.order[pass]] === x) {
        winding += crossings.signs[passes.order[pass++]];
      }
    }
    rowStarts[row + 1] = found.xs.length;
  }

  const { owners } = found;
  const count = found.xs.length;
  const unlinked = {
    lattice,
    count,
    rowStarts,
    xs: found.xs.filled,
    rows: found.rows.filled,
    kinds: found.kinds.filled,
    moments: found.moments.filled,
    links: new Uint32Array(),
  };
  const places = found.places.filled;
  const links = findLinks(unlinked, { fragments, bounding: boundingOf(owners, count), places });
  adopt(unlinked, fragments, owners);
  return { ...unlinked, links, fragments, bounding: boundingOf(owners, count) };
}
