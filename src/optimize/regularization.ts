import { measure } from '../geometry/measure.ts';
import { nodeShape, stridesOf, type Grid } from '../grid/grid.ts';
import type { Iterate } from './iterate.ts';

/** What a shape pays for its surface, as a volume. Lengths are in cells of φ. */
export interface Prices {
  /** For a unit of area. It keeps surfaces smooth, and closes holes that gain nothing. */
  readonly area: number;
  /** A member that is thinner than `least` pays firmness·least·log²(least/thickness) for a unit of area. */
  readonly least: number;
  readonly firmness: number;
}

type Add = (node: number, derivative: number) => void;

const STEP = 0.5;
/** It keeps the price of a cut member finite. */
const SHORTEST = 0.1;
/** A member that is thicker than the least by this cannot get there within a round. */
const SAFE = 3;
/** The cosines between two sides from which they count as a member's, and count in full. */
const FACING = [0.5, 0.8];

/** The usages from which material counts as a member, and counts in full. */
const USED = [0.05, 0.2];

const ramp = (value: number, [from, to]: readonly number[]): number =>
  Math.min(Math.max((value - from) / (to - from), 0), 1);

/** Multilinear interpolation of nodal fields, at one point after another. */
class Probe {
  private readonly nodes = new Uint32Array(8);
  private readonly weights = new Float64Array(8);
  private readonly corners: number;
  private readonly strides: readonly number[];
  private readonly cells: readonly number[];

  constructor(grid: Grid) {
    this.strides = stridesOf(nodeShape(grid));
    this.cells = grid.cells;
    this.corners = 2 ** grid.cells.length;
  }

  /** Moves to the point at `points[first]`, and on from there by `length` times a vector. */
  moveTo(points: ArrayLike<number>, first: number, length = 0, way?: ArrayLike<number>): this {
    const { nodes, weights, cells, strides } = this;
    nodes[0] = 0;
    weights[0] = 1;
    for (let axis = 0, count = 1; axis < cells.length; axis++, count *= 2) {
      const place = Math.min(
        Math.max(points[first + axis] + (way ? length * way[axis] : 0), 1),
        cells[axis] - 1.001,
      );
      const low = Math.floor(place);
      for (let k = 0; k < count; k++) {
        nodes[k] += strides[axis] * low;
        nodes[k + count] = nodes[k] + strides[axis];
        weights[k + count] = weights[k] * (place - low);
        weights[k] -= weights[k + count];
      }
    }
    return this;
  }

  valueOf(field: Float32Array, offset = 0): number {
    let sum = 0;
    for (let k = 0; k < this.corners; k++) sum += this.weights[k] * field[this.nodes[k] + offset];
    return sum;
  }

  /** Writes the unit vector along which a field rises. */
  ascentOf(field: Float32Array, result: Float64Array): Float64Array {
    for (let axis = 0; axis < this.cells.length; axis++) {
      result[axis] =
        this.valueOf(field, this.strides[axis]) - this.valueOf(field, -this.strides[axis]);
    }
    const length = Math.sqrt(result[0] ** 2 + result[1] ** 2 + result[2] ** 2) || 1;
    for (let axis = 0; axis < 3; axis++) result[axis] /= length;
    return result;
  }

  spread(amount: number, add: Add): void {
    for (let k = 0; k < this.corners; k++) add(this.nodes[k], amount * this.weights[k]);
  }
}

/** Adds weight·∂area/∂(each vertex's move out along its edge). */
function addAreaGradient(
  { outline, geometry, axes, signs }: Iterate,
  weight: number,
  byVertex: Float64Array,
): void {
  const { dimension: d, facets } = outline;
  const { normals: n, vertices: v } = geometry;
  for (let corner = 0; corner < facets.length; corner++) {
    const facet = Math.floor(corner / d);
    const vertex = facets[corner];
    const i = (axes[vertex] + 1) % 3;
    const j = (axes[vertex] + 2) % 3;
    const b = 3 * facets[d * facet + ((corner + 1) % d)];
    const c = 3 * facets[d * facet + ((corner + 2) % d)];
    // n × (the opposite edge)/2 for a triangle, and ± the tangent for a segment.
    const rate =
      d === 3
        ? (n[3 * facet + i] * (v[c + j] - v[b + j]) - n[3 * facet + j] * (v[c + i] - v[b + i])) / 2
        : (2 * (corner % 2) - 1) * (axes[vertex] === 0 ? -n[3 * facet + 1] : n[3 * facet]);
    byVertex[vertex] += weight * signs[vertex] * rate;
  }
}

/**
 * The price of a shape's surface, as a share of its volume, for one round of steps. Thickness is
 * measured on chords across the members as they are when the round begins: a chord is longer by φ
 * at its two ends. So a member may move sideways freely, and gains nothing by a rough surface.
 */
export class Regularization {
  /** The share of the surface that is on members thinner than the least. */
  readonly thinShare: number;
  readonly usage: Float32Array;
  private readonly prices: Prices;
  private readonly volume: number;
  private readonly probe: Probe;
  /** Eight numbers each: both ends, the length less φ there, and the area that it stands for. */
  private readonly chords: number[] = [];

  /** Material that is idle by its `usage` is not held to the least thickness, and so melts away. */
  constructor(iterate: Iterate, prices: Prices, usage: Float32Array) {
    const { phi, outline, space } = iterate;
    const { areas, centroids, normals } = iterate.geometry;
    const depths = phi.slice();
    for (let node = 0; node < phi.length; node++)
      depths[node] = Math.min(phi[node], space.bounds.wall[node]);
    const probe = (this.probe = new Probe(space.grid));
    const [inward, back] = [new Float64Array(3), new Float64Array(3)];
    let [all, thin] = [0, 0];
    for (let facet = 0; facet < areas.length; facet++) {
      all += areas[facet];
      if (areas[facet] < 0.01) continue;
      for (let axis = 0; axis < 3; axis++) inward[axis] = -normals[3 * facet + axis];
      let [length, before, after] = [0, STEP, STEP];
      while (after > 0 && length < prices.least + SAFE) {
        before = after;
        after = probe.moveTo(centroids, 3 * facet, (length += STEP), inward).valueOf(depths);
      }
      if (after > 0) continue;
      length -= (STEP * after) / (after - before);
      probe.moveTo(centroids, 3 * facet, length + STEP, inward).ascentOf(depths, back);
      const cosine = -(inward[0] * back[0] + inward[1] * back[1] + inward[2] * back[2]);
      const used = probe.moveTo(centroids, 3 * facet, length / 2, inward).valueOf(usage);
      const area = areas[facet] * ramp(cosine, FACING) * ramp(used, USED);
      if (area === 0) continue;
      const near = centroids.subarray(3 * facet, 3 * facet + 3);
      const first =
        this.chords.push(
          ...near,
          ...near.map((at, axis) => at + length * inward[axis]),
          SAFE,
          area,
        ) - 8;
      this.chords[first + 6] = SAFE + length - this.lengthOf(iterate, first);
      if (length < prices.least) thin += area;
    }
    this.prices = prices;
    this.usage = usage;
    this.thinShare = thin / all;
    this.volume = measure(outline).volume / space.grid.cellSize ** outline.dimension;
  }

  valueOf(iterate: Iterate): number {
    const { area, least, firmness } = this.prices;
    const { chords } = this;
    let sum = area * iterate.geometry.areas.reduce((all, each) => all + each, 0);
    for (let first = 0; first < chords.length; first += 8) {
      sum +=
        firmness *
        least *
        chords[first + 7] *
        Math.max(Math.log(least / this.lengthOf(iterate, first)), 0) ** 2;
    }
    return sum / this.volume;
  }

  addGradient(iterate: Iterate, add: Add): void {
    const { area, least, firmness } = this.prices;
    const { chords, probe, volume } = this;
    const byVertex = new Float64Array(iterate.axes.length);
    addAreaGradient(iterate, area / volume, byVertex);
    iterate.toNodes(byVertex, add);
    for (let first = 0; first < chords.length; first += 8) {
      const length = this.lengthOf(iterate, first);
      const lack = (Math.log(least / length) * least) / length;
      for (let end = first; lack > 0 && end <= first + 3; end += 3) {
        const isFree = probe.moveTo(chords, end).valueOf(iterate.phi) <= this.wallAt(iterate);
        if (isFree) probe.spread((-2 * firmness * chords[first + 7] * lack) / volume, add);
      }
    }
  }

  private wallAt({ space }: Iterate): number {
    return this.probe.valueOf(space.bounds.wall);
  }

  private lengthOf(iterate: Iterate, first: number): number {
    const { chords, probe } = this;
    let length = chords[first + 6];
    for (let end = first; end <= first + 3; end += 3) {
      length += Math.min(probe.moveTo(chords, end).valueOf(iterate.phi), this.wallAt(iterate));
    }
    return Math.max(length, SHORTEST);
  }
}
