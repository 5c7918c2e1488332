import type { Arena } from '../backend/arena.ts';
import type { Backend, DeviceArray, Variant } from '../backend/backend.ts';
import { Primitives } from '../backend/primitives.ts';
import { Steps, type Exchange } from '../design/steps.ts';
import { cellShape, dimensionOf, type Triple } from '../grid/grid.ts';
import type { Level } from '../grid/levels.ts';

/**
 * A set made of leaves of mixed size, with a weighted measure. It is held on the finest cells, so
 * splitting a leaf changes neither the set nor any measure.
 */
export class Control {
  /** ∂J/∂χ of each finest cell. Its owner writes it. */
  readonly derivatives: DeviceArray;
  /** log₂ of the side of each finest cell's leaf. */
  readonly sizes: DeviceArray;
  design: DeviceArray;
  trial: DeviceArray;
  private readonly backend: Backend;
  private readonly variant: Variant;
  private readonly cells: Triple;
  private readonly count: number;
  private readonly heaviest: number;
  private readonly primitives: Primitives;
  private readonly steps: Steps;
  private readonly arrays: Record<
    'weights' | 'free' | 'kept' | 'measures' | 'slope' | 'keys' | 'scratch',
    DeviceArray
  >;

  /** `weights` are the finest cells' integer measures, and 0 for those that cannot change. */
  constructor(arena: Arena, { grid, free, kept }: Level, weights: Uint32Array, size: number) {
    const count = weights.length;
    const field = (): DeviceArray => arena.allocate(count);
    this.backend = arena.backend;
    this.variant = { dimension: dimensionOf(grid), components: 1, uniform: true };
    this.cells = cellShape(grid);
    this.count = count;
    this.heaviest = weights.reduce((most, weight) => Math.max(most, weight), 0);
    [this.derivatives, this.design, this.trial] = [field(), field(), field()];
    this.sizes = arena.upload(new Uint32Array(count).fill(size));
    this.arrays = {
      weights: arena.upload(weights),
      free: arena.upload(free),
      kept: arena.upload(kept),
      measures: field(),
      slope: field(),
      keys: field(),
      scratch: field(),
    };
    this.primitives = new Primitives(arena, count);
    this.steps = new Steps(arena, this.primitives, count, this.arrays);
  }

  /** Makes a set on the finest cells the design. Each leaf takes its anchor's value. */
  assign(values: Float32Array): void {
    const { backend, count, sizes, cells, design } = this;
    backend.write(design, values);
    backend.run('leaves/spread', count, { sizes, cells, values: design });
  }

  /** Splits every leaf that is larger than `size`. */
  limitSize(size: number): void {
    this.backend.run('leaves/limit', this.count, { sizes: this.sizes, size });
  }

  /**
   * Writes the steepest step of measure at most `radius` to the trial. Its predicted change is
   * within `allowance`, which is δΔ, of the best, unless even the finest cells are too large.
   */
  step(radius: number, allowance: number): Promise<Exchange> {
    const { backend, arrays, design, trial, sizes, cells, count, heaviest, variant } = this;
    const { derivatives } = this;
    const gather = (): void =>
      backend.run('leaves/gather', count, { ...arrays, sizes, derivatives, cells });
    gather();
    // A leaf's mean can hide descent within it, so the instationarity counts the finest cells.
    const pointwise = { slope: derivatives, measures: arrays.free };
    const set = { design, trial, slope: arrays.slope, pointwise };
    const step = this.steps.steepest(set, radius, (cuts, cut) => {
      const args = { ...arrays, sizes, cells, cuts, cut, allowance, heaviest };
      backend.run('leaves/split', count, args, variant);
      gather();
    });
    backend.run('leaves/spread', count, { sizes, cells, values: trial });
    return step;
  }

  accept(): void {
    [this.design, this.trial] = [this.trial, this.design];
  }

  /** χ of the design, kept cells included. It lasts until the next call of any method. */
  indicator(): DeviceArray {
    return this.occupancy(this.design, this.arrays.keys);
  }

  /** χ of the trial minus that of the design. It lasts as long. */
  change(): DeviceArray {
    const sum = this.occupancy(this.trial, this.arrays.scratch);
    const args = { sum, keep: 1, x: this.indicator(), weight: -1 };
    this.backend.run('multigrid/accumulate', this.count, args);
    return sum;
  }

  /** The solid cells. */
  async volume(): Promise<number> {
    const { scratch } = this.arrays;
    this.primitives.sum(this.indicator(), this.count, scratch, 0);
    return new Float32Array(await this.backend.read(scratch, 0, 1))[0];
  }

  async download(): Promise<Uint8Array> {
    return new Uint8Array(
      new Float32Array(await this.backend.read(this.indicator(), 0, this.count)),
    );
  }

  private occupancy(design: DeviceArray, result: DeviceArray): DeviceArray {
    const { free, kept } = this.arrays;
    this.backend.run('design/occupancy', this.count, { design, free, kept, result, capacity: 1 });
    return result;
  }
}
