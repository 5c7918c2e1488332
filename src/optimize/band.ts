import { nodeShape, positionOf, stridesOf } from '../grid/grid.ts';
import { FAR } from './bounds.ts';
import type { ShapeSpace } from './space.ts';

/** Passes of the narrow blur. */
const [BLURS, WIDE_BLURS] = [8, 8];
/** In cells of φ: the spacing of the grid on which whole members are moved. */
const SPACING = 4;
/** The weights of such moves against local ones: on that grid, and blurred over a few of its cells. */
const [NEAR_MOVES, WIDE_MOVES] = [0.2, 4];
/** They fall to this share in the last third of a descent, since a thin member that moves a little is bent much. */
const LAST_MOBILITY = 0.01;

/** The nodes near the boundary, which a round of steps changes, and the metric of those steps. */
export class Band {
  readonly nodes: Uint32Array;
  /** For each node of the grid its place in the band, or −1. */
  readonly places: Int32Array;
  private readonly space: ShapeSpace;
  /** For each of the band's nodes: its neighbours or itself, ∇φ, and its coarse corners with their weights. */
  private readonly neighbours: Uint32Array;
  private readonly slopes: Float32Array;
  private readonly corners: Uint32Array;
  private readonly shares: Float32Array;
  private readonly coarseShape: readonly number[];
  private readonly mobility: number;

  constructor(space: ShapeSpace, phi: Float32Array, progress: number) {
    this.mobility = Math.min(LAST_MOBILITY ** (3 * progress - 2), 1);
    const { grid } = space;
    const [d, shape] = [grid.cells.length, nodeShape(grid)];
    const strides = stridesOf(shape);
    const list: number[] = [];
    this.places = new Int32Array(phi.length).fill(-1);
    for (let node = 0; node < phi.length; node++)
      if (Math.abs(phi[node]) < FAR) this.places[node] = list.push(node) - 1;
    this.space = space;
    this.nodes = Uint32Array.from(list);
    this.neighbours = new Uint32Array(2 * d * list.length);
    this.slopes = new Float32Array(d * list.length);
    this.corners = new Uint32Array(list.length << d);
    this.shares = new Float32Array(list.length << d);
    this.coarseShape = grid.cells.map((count) => Math.floor(count / SPACING) + 4);
    list.forEach((node, i) => {
      const position = positionOf(shape, node);
      const first = i << d;
      this.shares[first] = 1;
      for (
        let axis = 0, count = 1, stride = 1;
        axis < d;
        stride *= this.coarseShape[axis++], count *= 2
      ) {
        const below = position[axis] > 0 ? node - strides[axis] : node;
        const above = position[axis] < grid.cells[axis] ? node + strides[axis] : node;
        this.neighbours[2 * (d * i + axis)] = this.places[below] < 0 ? i : this.places[below];
        this.neighbours[2 * (d * i + axis) + 1] = this.places[above] < 0 ? i : this.places[above];
        this.slopes[d * i + axis] = (phi[above] - phi[below]) / 2;
        const low = Math.floor(position[axis] / SPACING) + 1;
        const share = (position[axis] % SPACING) / SPACING;
        for (let k = first; k < first + count; k++) {
          this.corners[k] += stride * low;
          this.corners[k + count] = this.corners[k] + stride;
          this.shares[k + count] = this.shares[k] * share;
          this.shares[k] *= 1 - share;
        }
      }
    });
  }

  /** The vector of all that `visit` adds to the band's nodes. */
  gather(visit: (add: (node: number, amount: number) => void) => void): Float32Array {
    const { places } = this;
    const vector = new Float32Array(this.nodes.length);
    visit((node, amount) => {
      if (places[node] >= 0) vector[places[node]] += amount;
    });
    return vector;
  }

  /**
   * The step that a gradient asks for: a local blur of it, plus the change of φ under a smooth
   * displacement, by which whole members straighten and move. The map is symmetric and not negative.
   */
  smooth(gradient: Float32Array): Float32Array {
    const tied = this.tie(gradient);
    const step = this.blur(tied);
    this.addDisplacement(tied, step);
    return this.tie(step);
  }

  private tie(vector: Float32Array): Float32Array {
    const { nodes, places, space } = this;
    if (!space.rules.ties) return vector;
    const dense = new Float32Array(places.length);
    nodes.forEach((node, i) => (dense[node] = vector[i]));
    space.rules.equalize(dense);
    return Float32Array.from(nodes, (node) => dense[node]);
  }

  private blur(vector: Float32Array): Float32Array {
    const { neighbours } = this;
    const each = 2 * this.coarseShape.length;
    let [last, next] = [vector.slice(), vector.slice()];
    for (let pass = 0; pass < BLURS; pass++, [last, next] = [next, last]) {
      for (let i = 0; i < last.length; i++) {
        let sum = last[i];
        for (let k = each * i; k < each * (i + 1); k++) sum += last[neighbours[k]];
        next[i] = sum / (each + 1);
      }
    }
    return last;
  }

  private addDisplacement(gradient: Float32Array, step: Float32Array): void {
    const { slopes, corners, shares, coarseShape } = this;
    const d = coarseShape.length;
    const near = new Float32Array(d * coarseShape.reduce((all, count) => all * count));
    for (let i = 0; i < gradient.length; i++) {
      for (let k = i << d; gradient[i] !== 0 && k < (i + 1) << d; k++) {
        for (let axis = 0; axis < d; axis++)
          near[d * corners[k] + axis] += shares[k] * slopes[d * i + axis] * gradient[i];
      }
    }
    let [wide, spare] = [near.slice(), near.slice()];
    for (let pass = 0; pass < WIDE_BLURS; pass++) {
      for (let axis = 0, stride = d; axis < d; stride *= coarseShape[axis++]) {
        for (let at = stride; at < wide.length - stride; at++)
          spare[at] = 0.5 * wide[at] + 0.25 * (wide[at - stride] + wide[at + stride]);
        spare.fill(0, 0, stride).fill(0, -stride);
        [wide, spare] = [spare, wide];
      }
    }
    const scale = this.mobility / SPACING ** d;
    const [nearWeight, wideWeight] = [scale * NEAR_MOVES, scale * WIDE_MOVES * 4 ** (d - 1)];
    for (let at = 0; at < near.length; at++)
      near[at] = nearWeight * near[at] + wideWeight * wide[at];
    for (let i = 0; i < step.length; i++) {
      let sum = 0;
      for (let k = i << d; k < (i + 1) << d; k++) {
        for (let axis = 0; axis < d; axis++)
          sum += shares[k] * slopes[d * i + axis] * near[d * corners[k] + axis];
      }
      step[i] += sum;
    }
  }
}
