import type { Arena } from '../backend/arena.ts';
import type { Backend, DeviceArray } from '../backend/backend.ts';
import type { FilteredDesign } from './filtered-design.ts';
import { Selection } from './selection.ts';

/** What a step does. Measures count finest cells. */
export interface Exchange {
  readonly removed: number;
  readonly added: number;
  /** ∫_D g dμ */
  readonly change: number;
  /** The most that any removed material was worth, for each finest cell. */
  readonly dearestRemoved: number;
  readonly instationarity: number;
}

const [BEST, REMOVED, ADDED] = [0, 1, 2];

/** The steps that a volume bound allows, all made of sublevel sets. Each writes the trial design. */
export class BoundedStep {
  private readonly backend: Backend;
  private readonly field: FilteredDesign;
  private readonly selection: Selection;
  private readonly scalars: DeviceArray;

  constructor(arena: Arena, field: FilteredDesign) {
    const [keys, scratch] = field.scratch;
    const arrays = { measures: field.free, keys, scratch };
    this.backend = arena.backend;
    this.field = field;
    this.selection = new Selection(arena, field.analysis.system.primitives, field.count, arrays);
    this.scalars = arena.allocate(2);
  }

  /**
   * From a design of `volume`, sheds up to half the radius towards `limit`, and spends the rest on
   * swaps for as long as a swap pays. That is the step for g plus the bound's multiplier.
   */
  async exchange(radius: number, volume: number, limit: number): Promise<Exchange> {
    const { backend, selection, scalars } = this;
    const { design, trial, slope, free: measures, count, analysis } = this.field;
    const result = this.field.scratch[1];
    const half = Math.floor(radius / 2);
    const shed = Math.min(Math.max(volume - limit, -half), half);
    const most = Math.floor((radius + shed) / 2);
    const order = { values: slope, design };

    // The best set of the new volume, by the slope alone, tells how many swaps pay.
    selection.bracket(BEST, { ...order, voidSign: 1, solidSign: 1 }, volume - shed);
    const { cuts } = selection;
    backend.run('selection/misplaced', count, { slope, design, measures, cuts, result, cut: BEST });
    analysis.system.primitives.sum(result, count, scalars, 0);

    backend.copy(design, trial);
    const removable = { after: BEST, offset: 0, least: Math.max(shed, 0), most };
    selection.bracket(REMOVED, { ...order, voidSign: 0, solidSign: -1 }, removable);
    selection.flip(REMOVED, trial);
    const addable = { after: REMOVED, offset: -shed, least: 0, most: radius };
    selection.bracket(ADDED, { ...order, voidSign: 1, solidSign: 0, ceiling: 0 }, addable);
    selection.flip(ADDED, trial);

    backend.run('selection/change', count, { slope, design, trial, measures, result });
    analysis.system.primitives.sum(result, count, scalars, 1);
    const [found, sums] = await Promise.all([selection.read(), backend.read(scalars)]);
    const [instationarity, change] = new Float32Array(sums);
    const { taken: removed, threshold: dearestRemoved } = found[REMOVED];
    return { removed, added: found[ADDED].taken, change, dearestRemoved, instationarity };
  }

  /** The set where the filtered design is densest, of at most `limit`. Gives its volume. */
  async round(limit: number): Promise<number> {
    const { field, selection } = this;
    field.smooth(field.design);
    const order = { values: field.density, design: field.design, voidSign: -1, solidSign: -1 };
    selection.bracket(BEST, { ...order, ceiling: 0 }, limit);
    this.backend.clear(field.trial);
    selection.flip(BEST, field.trial);
    return (await selection.read())[BEST].taken;
  }
}
