import type { Boundary } from '../geometry/boundary.ts';
import type { Grid } from '../grid/grid.ts';
import { Growing } from './growing.ts';
import type { InCells } from './sorting.ts';

/** The parts of a boundary's facets that lie in one cell each: convex polygons, or in 2D segments. */
export interface Fragments extends InCells {
  readonly count: number;
  readonly facets: Uint32Array;
  /** Fragment i has the points from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: Uint32Array;
  /** Three coordinates for each, from the cell's low corner. On its faces they are exactly 0 or 1. */
  readonly points: Float32Array;
}

/** A triangle that six planes have cut has at most nine corners. */
const polygon = (): Float64Array => new Float64Array(3 * 10);

class Clipper {
  readonly facets: Growing<Uint32Array>;
  readonly xs: Growing<Uint32Array>;
  readonly rows: Growing<Uint32Array>;
  readonly starts: Growing<Uint32Array>;
  readonly points: Growing<Float32Array>;
  facet = 0;
  private readonly isClosed: boolean;
  private readonly height: number;
  private readonly cell = new Int32Array(3);
  /** For each axis: the part below a plane, and two in turn for what is above it. */
  private readonly scratch = [0, 1, 2].map(() => [polygon(), polygon(), polygon()]);

  constructor({ cells }: Grid, expected: number) {
    const list = (): Growing<Uint32Array> => new Growing(Uint32Array, expected);
    [this.facets, this.xs, this.rows, this.starts] = [list(), list(), list(), list()];
    this.points = new Growing(Float32Array, 12 * expected);
    this.starts.push(0);
    this.isClosed = cells.length === 3;
    this.height = cells[1];
  }

  /** Cuts a polygon at each plane across `axis`, and then along the axes before it. */
  slice(rest: Float64Array, count: number, axis: number): void {
    if (axis < 0) return this.emit(rest, count);
    let low = Infinity;
    let high = -Infinity;
    for (let at = axis; at < 3 * count; at += 3) {
      if (rest[at] < low) low = rest[at];
      if (rest[at] > high) high = rest[at];
    }
    const buffers = this.scratch[axis];
    const below = buffers[0];
    let slab = Math.floor(low);
    for (; slab + 1 < high; slab++) {
      const [plane, above] = [slab + 1, buffers[rest === buffers[1] ? 2 : 1]];
      let under = 0;
      let over = 0;
      for (let i = 0; i < count; i++) {
        const p = 3 * i;
        const q = i + 1 < count ? p + 3 : 0;
        if (rest[p + axis] <= plane) copy(rest, p, below, 3 * under++);
        if (rest[p + axis] >= plane) copy(rest, p, above, 3 * over++);
        const crosses = (rest[p + axis] - plane) * (rest[q + axis] - plane) < 0;
        if (!crosses || (q === 0 && !this.isClosed)) continue;
        intersect(rest, p, q, axis, plane, below, 3 * under);
        copy(below, 3 * under++, above, 3 * over++);
      }
      this.cell[axis] = slab;
      this.slice(below, under, axis - 1);
      rest = above;
      count = over;
    }
    this.cell[axis] = slab;
    this.slice(rest, count, axis - 1);
  }

  private emit(source: Float64Array, count: number): void {
    const { cell } = this;
    const first = this.points.extend(3 * count);
    const { values } = this.points;
    for (let at = 0; at < 3 * count; at += 3) {
      values[first + at] = source[at] - cell[0];
      values[first + at + 1] = source[at + 1] - cell[1];
      values[first + at + 2] = source[at + 2] - cell[2];
    }
    this.starts.push(first / 3 + count);
    this.facets.push(this.facet);
    this.xs.push(cell[0]);
    this.rows.push(cell[1] + this.height * cell[2]);
  }
}

function copy(source: Float64Array, from: number, target: Float64Array, to: number): void {
  target[to] = source[from];
  target[to + 1] = source[from + 1];
  target[to + 2] = source[from + 2];
}

/** Always from the lower end, so that the two facets of an edge get the same bits. */
function intersect(
  source: Float64Array,
  p: number,
  q: number,
  axis: number,
  plane: number,
  target: Float64Array,
  to: number,
): void {
  const low = source[p + axis] < plane ? p : q;
  const high = p + q - low;
  const share = (plane - source[low + axis]) / (source[high + axis] - source[low + axis]);
  for (let k = 0; k < 3; k++) {
    target[to + k] = source[low + k] + share * (source[high + k] - source[low + k]);
  }
  target[to + axis] = plane;
}

/** Cuts all facets, or the chosen ones, at the lattice's planes. */
export function clipFacets(
  lattice: Grid,
  { dimension, facets }: Boundary,
  vertices: Float64Array,
  chosen?: readonly number[],
): Fragments {
  const count = chosen?.length ?? facets.length / dimension;
  const clipper = new Clipper(lattice, 4 * count);
  const corners = polygon();
  for (let i = 0; i < count; i++) {
    const facet = (clipper.facet = chosen ? chosen[i] : i);
    for (let k = 0; k < dimension; k++) {
      copy(vertices, 3 * facets[dimension * facet + k], corners, 3 * k);
    }
    clipper.slice(corners, dimension, dimension - 1);
  }
  return {
    count: clipper.facets.length,
    facets: clipper.facets.filled,
    xs: clipper.xs.filled,
    rows: clipper.rows.filled,
    starts: clipper.starts.filled,
    points: clipper.points.filled,
  };
}

/** Writes a fragment's outward normal times its area, and then its centroid, to six numbers. */
export function measureFragment(
  { starts, points: p }: Fragments,
  fragment: number,
  result: Float64Array,
): number {
  const a = 3 * starts[fragment];
  const end = 3 * starts[fragment + 1];
  result.fill(0, 0, 6);
  if (end - a === 6) {
    result[0] = p[a + 4] - p[a + 1];
    result[1] = p[a] - p[a + 3];
    for (let k = 0; k < 3; k++) result[3 + k] = (p[a + k] + p[a + 3 + k]) / 2;
    return Math.sqrt(result[0] ** 2 + result[1] ** 2);
  }
  let area = 0;
  for (let b = a + 3, c = a + 6; c < end; b = c, c += 3) {
    const ux = p[b] - p[a];
    const uy = p[b + 1] - p[a + 1];
    const uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a];
    const vy = p[c + 1] - p[a + 1];
    const vz = p[c + 2] - p[a + 2];
    const nx = (uy * vz - uz * vy) / 2;
    const ny = (uz * vx - ux * vz) / 2;
    const nz = (ux * vy - uy * vx) / 2;
    const part = Math.sqrt(nx * nx + ny * ny + nz * nz);
    area += part;
    result[0] += nx;
    result[1] += ny;
    result[2] += nz;
    result[3] += part * (ux + vx);
    result[4] += part * (uy + vy);
    result[5] += part * (uz + vz);
  }
  for (let k = 0; k < 3; k++) result[3 + k] = p[a + k] + (area && result[3 + k] / (3 * area));
  return area;
}
