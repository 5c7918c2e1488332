import { forEachFaceNeighbour } from '../grid/pieces.ts';
import { madeNeck, skinOf } from './gentle.ts';
import { Heap } from './heap.ts';
import type { RuledSet } from './ruled-set.ts';
import { Site } from './sites.ts';

export interface Move {
  readonly measure: number;
  /** The mean of g over its cells. */
  readonly rate: number;
}

export interface MoveOptions {
  /** Whether a move must set out from a cell between solid and void. */
  readonly atSurface?: boolean;
  /** Whether a removal may cut a slit or a neck. */
  readonly harsh?: boolean;
  /** Judges a move, just made, by the cells that it flipped. */
  readonly allows?: (cells: number[]) => boolean;
}

/**
 * The moves that add to a set, or those that take from it, by their mean g. A move's cells are known
 * only once it is tried, so it waits under its first cell's g, and goes back if it turns out worse.
 */
export class Moves {
  private readonly set: RuledSet;
  private readonly slope: Float64Array;
  private readonly sign: number;
  private readonly options: MoveOptions;
  private readonly heap: Heap;
  private readonly gentle: boolean;
  private readonly skin?: Uint8Array;

  /** The slope is the same throughout each orbit. */
  constructor(
    set: RuledSet,
    slope: Float64Array,
    kind: 'add' | 'remove',
    options: MoveOptions = {},
  ) {
    this.set = set;
    this.slope = slope;
    this.sign = kind === 'add' ? 1 : -1;
    this.options = options;
    this.gentle = kind === 'remove' && !options.harsh;
    this.skin = this.gentle ? skinOf(set) : undefined;
    this.heap = new Heap(slope.length);
    for (let cell = 0; cell < slope.length; cell++) this.offer(cell);
  }

  /** The best rate that a move still waits under. */
  get promise(): number {
    return this.heap.least;
  }

  /** Makes the best move that measures at most `most` and has a rate below `ceiling`. */
  take(most: number, ceiling = Infinity): Move | undefined {
    const { set, heap } = this;
    while (heap.least < ceiling) {
      const [key, cell, mark] = [heap.least, heap.pop(), set.journal.length];
      if (!this.canFlip(cell)) continue;
      if (!(this.sign > 0 ? set.add(cell, most) : set.remove(cell, most))) continue;
      const cells = set.journal.slice(mark);
      const move = this.appraise(cells);
      if (move.rate > key && move.rate >= Math.min(heap.least, ceiling)) {
        heap.offer(cell, move.rate);
      } else if (!(this.gentle && madeNeck(set)) && (this.options.allows?.(cells) ?? true)) {
        for (const flipped of cells) forEachFaceNeighbour(set.shape, flipped, this.offer);
        return move;
      }
      set.rewind(mark);
    }
    return undefined;
  }

  /** Makes moves until they measure `least`, or up to `slack` more. Gives what they measure. */
  takeAtLeast(least: number, slack: number): number {
    let taken = 0;
    for (let move; taken < least && (move = this.take(least + slack - taken));)
      taken += move.measure;
    return taken;
  }

  /** Makes moves for as long as any fits within `most`. */
  takeAtMost(most: number, ceiling?: number): void {
    for (let move, room = most; room > 0 && (move = this.take(room, ceiling));)
      room -= move.measure;
  }

  private canFlip(cell: number): boolean {
    const { solid, usable, sites } = this.set;
    return sites[cell] === Site.open && usable[cell] === 1 && solid[cell] === Number(this.sign < 0);
  }

  private readonly offer = (cell: number): void => {
    if (!this.canFlip(cell) || this.skin?.[cell] === 0) return;
    const { shape, solid, orbits } = this.set;
    let placed = !this.options.atSurface;
    if (!placed)
      forEachFaceNeighbour(shape, cell, (next) => (placed ||= solid[next] !== solid[cell]));
    if (placed) this.heap.offer(orbits.leaders[cell], this.sign * this.slope[cell]);
  };

  private appraise(cells: number[]): Move {
    let [measure, change] = [0, 0];
    for (const cell of cells) {
      measure += this.set.measures[cell];
      change += this.set.measures[cell] * this.slope[cell];
    }
    return { measure, rate: (this.sign * change) / measure };
  }
}
