import type { Arena } from '../backend/arena.ts';
import type { Backend, DeviceArray } from '../backend/backend.ts';
import type { Primitives } from '../backend/primitives.ts';
import { Selection, type SelectionArrays } from './selection.ts';

/** A set and its slope, of which g = (1 − 2χ)·slope, and the array that a step writes U △ D to. */
export interface StepArrays {
  readonly design: DeviceArray;
  readonly slope: DeviceArray;
  readonly trial: DeviceArray;
  /** Finer cells to take the instationarity over, if not those that a step is made of. */
  readonly pointwise?: { readonly slope: DeviceArray; readonly measures: DeviceArray };
}

/** What a step does. Measures are in the cells' integer units. */
export interface Exchange {
  readonly removed: number;
  readonly added: number;
  /** ∫_D g dμ */
  readonly change: number;
  /** The most that a unit of removed material was worth. */
  readonly dearestRemoved: number;
  readonly instationarity: number;
}

const [BEST, REMOVED, ADDED] = [0, 1, 2];
const [INSTATIONARITY, CHANGE] = [0, 1];

/** The steps of a descent, all made of sublevel sets. Only scalars come back from them. */
export class Steps {
  private readonly backend: Backend;
  private readonly primitives: Primitives;
  private readonly count: number;
  private readonly arrays: SelectionArrays;
  private readonly selection: Selection;
  private readonly sums: DeviceArray;

  constructor(arena: Arena, primitives: Primitives, count: number, arrays: SelectionArrays) {
    this.backend = arena.backend;
    this.primitives = primitives;
    this.count = count;
    this.arrays = arrays;
    this.selection = new Selection(arena, primitives, count, arrays);
    this.sums = arena.allocate(2);
  }

  /**
   * The steepest step: the cells of lowest g < 0, up to a measure of `radius`. `splitBand` may
   * split the band's cells before the band is cut.
   */
  async steepest(
    set: StepArrays,
    radius: number,
    splitBand?: (cuts: DeviceArray, cut: number) => void,
  ): Promise<Exchange> {
    const { backend, selection } = this;
    const { design, slope, trial } = set;
    const order = { values: slope, design, voidSign: 1, solidSign: -1, ceiling: 0 };
    selection.bracket(ADDED, order, radius);
    splitBand?.(selection.cuts, ADDED);
    backend.copy(design, trial);
    selection.flip(ADDED, trial);
    selection.restart(REMOVED);
    this.sumChange(set, REMOVED);
    this.sumInstationarity(set, false);
    const exchange = await this.read();
    return { ...exchange, added: exchange.added - exchange.removed, dearestRemoved: 0 };
  }

  /**
   * From a design of `volume`, sheds up to half the radius towards `limit`, and spends the rest on
   * swaps for as long as a swap pays. That is the steepest step for g plus the bound's multiplier.
   */
  bounded(set: StepArrays, radius: number, volume: number, limit: number): Promise<Exchange> {
    const { backend, selection } = this;
    const { design, slope, trial } = set;
    const half = Math.floor(radius / 2);
    const shed = Math.min(Math.max(volume - limit, -half), half);
    const most = Math.floor((radius + shed) / 2);
    const order = { values: slope, design };

    // The best set of the new volume, by the slope alone, tells how many swaps pay.
    selection.bracket(BEST, { ...order, voidSign: 1, solidSign: 1 }, volume - shed);
    this.sumInstationarity(set, true);

    backend.copy(design, trial);
    const removable = { after: BEST, offset: 0, least: Math.max(shed, 0), most };
    selection.bracket(REMOVED, { ...order, voidSign: 0, solidSign: -1 }, removable);
    selection.flip(REMOVED, trial);
    const addable = { after: REMOVED, offset: -shed, least: 0, most: radius };
    selection.bracket(ADDED, { ...order, voidSign: 1, solidSign: 0, ceiling: 0 }, addable);
    selection.flip(ADDED, trial);
    this.sumChange(set, BEST);
    return this.read();
  }

  /** Makes `trial` the set of at most `limit` where the density is highest. */
  densest(density: DeviceArray, limit: number, trial: DeviceArray): void {
    const order = { values: density, design: density, voidSign: -1, solidSign: -1, ceiling: 0 };
    this.selection.bracket(BEST, order, limit);
    this.backend.clear(trial);
    this.selection.flip(BEST, trial);
  }

  private sumInstationarity({ design, slope, pointwise }: StepArrays, bounded: boolean): void {
    const { measures, scratch: result } = this.arrays;
    const { cuts } = this.selection;
    const args = { slope, design, measures, cuts, result, cut: BEST, bounded: Number(bounded) };
    this.backend.run('selection/misplaced', this.count, { ...args, ...pointwise });
    this.primitives.sum(result, this.count, this.sums, INSTATIONARITY);
  }

  /** Also adds the measure that the step removes to what `cut` has taken. */
  private sumChange(set: StepArrays, cut: number): void {
    const { measures, scratch: result } = this.arrays;
    const { design, slope, trial } = set;
    const args = { design, slope, trial, measures, cuts: this.selection.cuts, cut, result };
    this.backend.run('selection/change', this.count, args);
    this.primitives.sum(result, this.count, this.sums, CHANGE);
  }

  private async read(): Promise<Exchange> {
    const [cuts, sums] = await Promise.all([this.selection.read(), this.backend.read(this.sums)]);
    const [instationarity, change] = new Float32Array(sums);
    const { taken: removed, threshold: dearestRemoved } = cuts[REMOVED];
    return { removed, added: cuts[ADDED].taken, change, dearestRemoved, instationarity };
  }
}
