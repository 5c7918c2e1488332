import type { Arena } from '../backend/arena.ts';
import type { Backend, DeviceArray } from '../backend/backend.ts';
import { groupsFor } from '../backend/primitives.ts';
import type { Physics } from '../physics/physics.ts';
import type { FilteredDesign } from './filtered-design.ts';

const BISECTIONS = 13;
/** The multiplier is sought within this many doublings of its scale. */
const RANGE = 8;

/** Above this self-weight ratio, removing weight gains so much that the plain update overshoots. */
const SWINGING_RATIO = 2;

/** Whether the plain update would swing, so that each cell needs a move limit of its own. */
export function swings({ selfWeightRatio = 0 }: Physics): boolean {
  return selfWeightRatio > SWINGING_RATIO;
}

/** Optimality-criteria updates of grey densities. Each writes the trial. */
export class RelaxedStep {
  /** Each cell's own move limit, if the objective needs that damping. */
  readonly moves?: DeviceArray;
  private readonly backend: Backend;
  private readonly field: FilteredDesign;
  private readonly bracket: DeviceArray;

  constructor(arena: Arena, field: FilteredDesign, damped = false) {
    this.backend = arena.backend;
    this.field = field;
    this.bracket = arena.allocate(2);
    this.moves = damped ? arena.allocate(field.count) : undefined;
  }

  bounded(limit: number, moveLimit: number): void {
    // The value is a logarithm, so slopes are of the order of 1 / volume.
    this.setMultiplier(1 / Math.max(limit, 1));
    this.findMultiplier(limit, moveLimit);
    this.settle(moveLimit, 0);
  }

  /** The price is the multiplier. */
  priced(volumeRate: number, moveLimit: number): void {
    this.setMultiplier(volumeRate);
    this.settle(moveLimit, volumeRate);
  }

  /** Of the trial that has just been written. */
  async volume(): Promise<number> {
    const { analysis, scratch, count } = this.field;
    analysis.system.primitives.sum(scratch[0], count, this.bracket, 1);
    return new Float32Array(await this.backend.read(this.bracket, 1, 1))[0];
  }

  private findMultiplier(limit: number, moveLimit: number): void {
    const { backend, bracket } = this;
    const { design, slope, free, trial, analysis, scratch, count } = this.field;
    if (!this.moves && groupsFor(count) === 1) {
      const arrays = { design, slope, free, bracket, trial, volumes: scratch[0] };
      const args = { ...arrays, count, halvings: BISECTIONS, stride: RANGE / 2, limit, moveLimit };
      return backend.run('design/find-multiplier', 1, args);
    }
    for (let halving = 1; halving <= BISECTIONS; halving++) {
      this.update(moveLimit, 0);
      const volumes = analysis.system.primitives.partialSums(scratch[0], count);
      backend.run('design/bisect', 1, { ...volumes, bracket, limit, stride: RANGE / 2 ** halving });
    }
  }

  private settle(moveLimit: number, volumeRate: number): void {
    const { backend, moves } = this;
    const { design, trial, count } = this.field;
    this.update(moveLimit, volumeRate);
    if (moves) backend.run('design/adapt-moves', count, { design, trial, moves, moveLimit });
  }

  private setMultiplier(multiplier: number): void {
    const args = { result: this.bracket, value: -Math.log2(multiplier) / 2 };
    this.backend.run('primitives/fill', 1, args);
  }

  private update(moveLimit: number, volumeRate: number): void {
    const { design, trial, slope, free, count, scratch } = this.field;
    const arrays = { design, trial, slope, free, bracket: this.bracket, volumes: scratch[0] };
    const { backend, moves } = this;
    if (moves) backend.run('design/nudge', count, { ...arrays, moves, moveLimit, volumeRate });
    else backend.run('design/relax', count, { ...arrays, moveLimit, volumeRate });
  }
}
