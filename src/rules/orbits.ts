import type { Triple } from '../grid/grid.ts';
import type { Rules } from '../grid/model.ts';
import { forEachLine, isPresent, mirrorImages, Site } from './sites.ts';

/** The groups of cells that symmetry and extrusion make alike. */
export class Orbits {
  /** The cell that stands for each cell's group. */
  readonly leaders: Int32Array;
  /** The cells of a group form a ring. */
  readonly next: Int32Array;

  /** Takes out of `sites` the open cells that are in line with a void, or that have no image. */
  constructor(shape: Triple, sites: Uint8Array, { symmetry, extrude }: Rules) {
    const mirrors = symmetry.map((axis) => mirrorImages(shape, sites, axis));
    const keys = new Int32Array(sites.length).map((_, cell) => cell);
    if (extrude !== undefined) {
      forEachLine(shape, extrude, (line) => {
        const pierced = line.some((cell) => sites[cell] === Site.void);
        for (const cell of line) {
          keys[cell] = line[0];
          if (pierced && sites[cell] === Site.open) sites[cell] = Site.void;
        }
      });
    }
    for (const images of mirrors) {
      images.forEach((image, cell) => {
        if (image >= 0) keys[cell] = Math.min(keys[cell], keys[image]);
        if (sites[cell] === Site.open && !isPresent(sites[image])) sites[cell] = Site.skipped;
      });
    }

    const firsts = new Int32Array(sites.length).fill(-1);
    this.leaders = keys.map((_, cell) => cell);
    this.next = this.leaders.slice();
    keys.forEach((key, cell) => {
      if (!isPresent(sites[cell])) return;
      if (firsts[key] < 0) firsts[key] = cell;
      const leader = (this.leaders[cell] = firsts[key]);
      this.next[cell] = this.next[leader];
      this.next[leader] = cell;
    });
  }

  forEach(cell: number, visit: (member: number) => void): void {
    let member = cell;
    do visit(member);
    while ((member = this.next[member]) !== cell);
  }

  /** Each group's weighted mean, in all of its cells. */
  mean(values: ArrayLike<number>, weights: ArrayLike<number>): Float64Array {
    const { leaders } = this;
    const [sums, totals] = [new Float64Array(leaders.length), new Float64Array(leaders.length)];
    for (let cell = 0; cell < leaders.length; cell++) {
      sums[leaders[cell]] += weights[cell] * values[cell];
      totals[leaders[cell]] += weights[cell];
    }
    // A leader is the first of its group, so it is the last to be overwritten.
    for (let cell = leaders.length - 1; cell >= 0; cell--) {
      sums[cell] = sums[leaders[cell]] / (totals[leaders[cell]] || 1);
    }
    return sums;
  }
}
