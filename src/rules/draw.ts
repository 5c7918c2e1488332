import type { Triple } from '../grid/grid.ts';
import type { Rules } from '../grid/model.ts';
import type { Need, Visit } from './need.ts';
import { forEachLine, isPresent, Site } from './sites.ts';

/** The mould leaves upward, so a solid cell needs the next cell of the domain below it. In halves, below is towards the middle. */
export class Draw implements Need {
  /** For each cell the next that is not skipped, or −1. */
  readonly below: Int32Array;
  readonly above: Int32Array;
  private readonly sites: Uint8Array;
  private readonly solid: Uint8Array;

  constructor(
    shape: Triple,
    sites: Uint8Array,
    solid: Uint8Array,
    { axis, sign, inHalves }: NonNullable<Rules['draw']>,
  ) {
    this.sites = sites;
    this.solid = solid;
    this.below = new Int32Array(sites.length).fill(-1);
    this.above = this.below.slice();
    const link = (column: Int32Array): void => {
      let last = -1;
      for (const cell of column) {
        if (sites[cell] === Site.skipped) continue;
        this.below[cell] = last;
        if (last >= 0) this.above[last] = cell;
        last = cell;
      }
    };
    const foot = inHalves ? shape[axis] >> 1 : sign > 0 ? 0 : shape[axis];
    forEachLine(shape, axis, (line) => {
      link(line.subarray(foot));
      link(line.subarray(0, foot).reverse());
    });
  }

  isMet(cell: number): boolean {
    return this.below[cell] < 0 || this.solid[this.below[cell]] === 1;
  }

  remedy(cell: number, _: Uint8Array, add: Visit): void {
    add(this.below[cell]);
  }

  removed(cell: number, doubt: Visit): void {
    if (this.above[cell] >= 0) doubt(this.above[cell]);
  }

  /** Makes `values` the nearest that never rise up a column, by pooling adjacent violators. */
  level(values: Float64Array, weights: ArrayLike<number>): void {
    const { below, above, sites } = this;
    for (let foot = 0; foot < sites.length; foot++) {
      if (below[foot] >= 0 || !isPresent(sites[foot])) continue;
      const pools: { first: number; mean: number; weight: number }[] = [];
      for (let cell = foot; cell >= 0; cell = above[cell]) {
        if (sites[cell] !== Site.open || !(weights[cell] > 0)) continue;
        const pool = { first: cell, mean: values[cell], weight: weights[cell] };
        for (let last = pools.at(-1); last && last.mean < pool.mean; last = pools.at(-1)) {
          pool.first = last.first;
          pool.weight += last.weight;
          pool.mean += (last.mean - pool.mean) * (last.weight / pool.weight);
          pools.pop();
        }
        pools.push(pool);
      }
      pools.forEach(({ first, mean }, i) => {
        const end = pools[i + 1]?.first ?? -1;
        for (let cell = first; cell !== end; cell = above[cell]) values[cell] = mean;
      });
    }
  }
}
