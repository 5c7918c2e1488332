import { PrintFilter } from './print-filter.ts';
import type { RuledSet } from './ruled-set.ts';
import { Site } from './sites.ts';

const LEAST_DENSITY = 1e-3;
const BISECTIONS = 20;
/** 1/√λ is sought within this many doublings of its scale. */
const RANGE = 8;

/** As design/adapt-moves: a limit grows while its cell keeps its direction, and shrinks at a turn. */
function adaptMove(last: number, change: number, first: number): number {
  const limit = last ? Math.abs(last) * (change * last > 0 ? 1.2 : 0.6) : first;
  return Math.sign(change) * Math.min(Math.max(limit, 0.005), 0.1) || last;
}

/** Grey densities under the rules, and their optimality-criteria updates. */
export class RuledDensities {
  private readonly set: RuledSet;
  /** The measure of each cell whose density may change. */
  private readonly weights: Float64Array;
  /** Each cell's own move limit, signed as its last move, if the objective needs that damping. */
  private readonly moves?: Float64Array;
  private wanted!: Float64Array;
  private print?: PrintFilter;

  constructor(set: RuledSet, start: Float32Array, damped = false) {
    const { measures, sites, usable } = set;
    this.set = set;
    this.moves = damped ? new Float64Array(start.length) : undefined;
    this.weights = new Float64Array(measures).map((measure, cell) =>
      sites[cell] === Site.open ? measure * usable[cell] : 0,
    );
    const near = this.conform(new Float64Array(start), this.weights);
    this.adopt(near.map((x) => Math.max(x, LEAST_DENSITY)));
  }

  /** What is solved for: with an overhang limit, the part of the densities that could be printed. */
  get densities(): Float32Array {
    const { wanted, weights, print } = this;
    return new Float32Array(wanted).map((x, cell) =>
      print && weights[cell] ? print.printed[cell] : x,
    );
  }

  /**
   * Lowers Σ benefit·x²/y + λ·y over the densities y that obey the rules, within a move limit. That
   * is y = √(q/λ), with q the nearest to benefit·x² that obeys them. λ is the price, if there is
   * one, and else meets `limit`.
   */
  update(slope: Float32Array, move: number, price: number, limit: number): void {
    const { wanted, weights, print, set, moves } = this;
    const pullBack = (values: Float64Array): Float64Array => print?.pullBack(values) ?? values;
    const gains = pullBack(weights.map((weight, cell) => weight * (price - slope[cell])));
    const volumes = pullBack(weights).map((volume, cell) => (weights[cell] ? volume : 0));
    const merits = wanted.map((x, cell) => volumes[cell] && (x * x * gains[cell]) / volumes[cell]);
    const roots = this.conform(merits, volumes).map((merit) => Math.sqrt(Math.max(merit, 0)));
    const moved = (cell: number, factor: number): number => {
      const [x, most] = [wanted[cell], Math.abs(moves?.[cell] || move)];
      return Math.min(Math.max(roots[cell] * factor, x - most, LEAST_DENSITY), x + most, 1);
    };

    const room = this.densities.reduce((left, x, cell) => left - x * set.measures[cell], limit);
    let factor = Math.sqrt(price ? 1 / price : Math.max(limit, 1));
    for (let halving = 1; halving <= BISECTIONS && !price; halving++) {
      let growth = 0;
      for (let cell = 0; cell < wanted.length; cell++) {
        growth += volumes[cell] * (moved(cell, factor) - wanted[cell]);
      }
      factor *= 2 ** (((growth > room ? -1 : 1) * RANGE) / 2 ** halving);
    }
    const next = wanted.map((_, cell) => moved(cell, factor));
    moves?.set(moves.map((last, cell) => adaptMove(last, next[cell] - wanted[cell], move)));
    // Unequal move limits can leave a column out of order.
    this.adopt(moves ? this.conform(next, weights) : next);
  }

  /** The nearest values that are alike in each orbit, and never rise towards the mould. */
  private conform(values: Float64Array, weights: Float64Array): Float64Array {
    const { orbits, draw } = this.set;
    const means = orbits.mean(values, weights);
    if (!draw) return means;
    draw.level(means, orbits.mean(weights, this.weights));
    return orbits.mean(means, weights);
  }

  private adopt(values: Float64Array): void {
    const { usable, layers, waived } = this.set;
    this.wanted = values.map((x, cell) => (this.weights[cell] ? x : usable[cell]));
    this.print = layers && new PrintFilter(layers, this.wanted, waived);
  }
}
