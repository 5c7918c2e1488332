import type { Arena } from '../backend/arena.ts';
import type { Backend, DeviceArray } from '../backend/backend.ts';
import type { FilteredDesign } from './filtered-design.ts';

const BISECTIONS = 13;
/** The multiplier is sought within this many doublings of its scale. */
const RANGE = 8;

/** Optimality-criteria updates of grey densities. Each writes the trial, and gives its volume. */
export class RelaxedStep {
  private readonly backend: Backend;
  private readonly field: FilteredDesign;
  private readonly bracket: DeviceArray;

  constructor(arena: Arena, field: FilteredDesign) {
    this.backend = arena.backend;
    this.field = field;
    this.bracket = arena.allocate(2);
  }

  bounded(limit: number, moveLimit: number): number {
    // The value is a logarithm, so slopes are of the order of 1 / volume.
    this.setMultiplier(1 / Math.max(limit, 1));
    for (let halving = 1; halving <= BISECTIONS; halving++) {
      this.update(moveLimit, 0);
      const args = { bracket: this.bracket, limit, stride: RANGE / 2 ** halving };
      this.backend.run('design/bisect', 1, args);
    }
    this.update(moveLimit, 0);
    return limit;
  }

  /** The price is the multiplier. */
  async priced(volumeRate: number, moveLimit: number): Promise<number> {
    this.setMultiplier(volumeRate);
    this.update(moveLimit, volumeRate);
    return new Float32Array(await this.backend.read(this.bracket, 1, 1))[0];
  }

  private setMultiplier(multiplier: number): void {
    const args = { result: this.bracket, value: -Math.log2(multiplier) / 2 };
    this.backend.run('primitives/fill', 1, args);
  }

  private update(moveLimit: number, volumeRate: number): void {
    const { design, trial, slope, free, count, analysis, scratch } = this.field;
    const arrays = { design, trial, slope, free, bracket: this.bracket, volumes: scratch[0] };
    this.backend.run('design/relax', count, { ...arrays, moveLimit, volumeRate });
    analysis.system.primitives.sum(scratch[0], count, this.bracket, 1);
  }
}
