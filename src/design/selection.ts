import type { Arena } from '../backend/arena.ts';
import { WORKGROUP, type Backend, type DeviceArray } from '../backend/backend.ts';
import { groupsFor, type Primitives } from '../backend/primitives.ts';

/** The cells' integer measures, and two arrays as long that the selection may overwrite. */
export interface SelectionArrays {
  readonly measures: DeviceArray;
  readonly keys: DeviceArray;
  readonly scratch: DeviceArray;
}

/** Cells are ordered by sign·value, lowest first. A sign of 0 leaves those cells out. */
export interface Order {
  readonly values: DeviceArray;
  readonly design: DeviceArray;
  readonly voidSign: number;
  readonly solidSign: number;
  /** Only cells with sign·value below this take part. */
  readonly ceiling?: number;
}

/** A fixed measure, or one that follows what an earlier search took, within limits. */
export type Budget = number | { after: number; offset: number; least: number; most: number };

export interface Cut {
  /** The value at which the budget ran out, or Infinity if it did not. */
  readonly threshold: number;
  readonly taken: number;
}

const MOST_CUTS = 4;
const MOST_GROUPS = 1024;
const NEVER = 0xffffffff;
const LARGEST_FLOAT = 3e38;

function valueOf(key: number): number {
  if (key === NEVER) return Infinity;
  return new Float32Array(Uint32Array.of(key >= 2 ** 31 ? key - 2 ** 31 : ~key).buffer)[0];
}

/** Finds sublevel sets of a given measure on the device, by histograms and prefix sums. */
export class Selection {
  readonly cuts: DeviceArray;
  private readonly backend: Backend;
  private readonly primitives: Primitives;
  private readonly count: number;
  private readonly arrays: SelectionArrays;
  private readonly histogram: DeviceArray;

  constructor(arena: Arena, primitives: Primitives, count: number, arrays: SelectionArrays) {
    this.backend = arena.backend;
    this.primitives = primitives;
    this.count = count;
    this.arrays = arrays;
    this.cuts = arena.allocate(4 * MOST_CUTS);
    this.histogram = arena.allocate(256);
  }

  /**
   * Narrows the bracket, a byte a pass, to two adjacent floats η₁ < η₂ with
   * μ{value ≤ η₁} ≤ budget < μ{value ≤ η₂}. The result is recorded as `cut`.
   */
  bracket(cut: number, order: Order, budget: Budget): void {
    const { backend, count, arrays, cuts, histogram } = this;
    backend.run('selection/keys', count, { ...arrays, ceiling: LARGEST_FLOAT, ...order });
    this.restart(cut, budget);
    const groups = Math.min(groupsFor(count), MOST_GROUPS);
    if (groups === 1)
      return backend.run('selection/bracket', 1, { ...arrays, cuts, histogram, cut, count });
    for (const shift of [24, 16, 8, 0]) {
      const args = { ...arrays, cuts, histogram, cut, shift, count };
      backend.run('selection/histogram', groups * WORKGROUP, args);
      backend.run('selection/narrow', 1, args);
    }
  }

  /** Empties the record of `cut`, and gives it a budget. */
  restart(cut: number, budget: Budget = 0): void {
    const limits =
      typeof budget === 'number' ? { after: cut, offset: 0, least: budget, most: budget } : budget;
    const args = { cuts: this.cuts, cut, source: limits.after, ...limits };
    this.backend.run('selection/begin', 1, args);
  }

  /** Flips, in `trial`, the cells below the last bracket and as much of its band as fits. */
  flip(cut: number, trial: DeviceArray): void {
    const { backend, count, arrays, cuts } = this;
    backend.run('selection/band', count, { ...arrays, cuts, cut, band: arrays.scratch });
    this.primitives.scan(arrays.scratch, count);
    const args = { ...arrays, cuts, cut, trial, bandOffsets: arrays.scratch };
    backend.run('selection/flip', count, args);
  }

  async read(): Promise<Cut[]> {
    const words = new Uint32Array(await this.backend.read(this.cuts));
    return Array.from({ length: MOST_CUTS }, (_, cut) => ({
      threshold: valueOf(words[4 * cut]),
      taken: words[4 * cut + 2],
    }));
  }
}
