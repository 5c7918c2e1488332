import type { Arena } from '../backend/arena.ts';
import type { Backend, DeviceArray } from '../backend/backend.ts';
import { boundedMoves, roundDensity, steepestMoves } from '../rules/exchange.ts';
import { RuledDensities } from '../rules/grey.ts';
import type { RuledSet } from '../rules/ruled-set.ts';
import { Site } from '../rules/sites.ts';
import type { FilteredDesign } from './filtered-design.ts';
import type { Exchange, StepArrays, Steps } from './steps.ts';

/** A slope at which no cell would rather be void. */
const INDISPENSABLE = -1e30;

/** The changes of a design under manufacturing rules. They are chosen on the host, and write the trial. */
export class RuledSteps {
  private readonly backend: Backend;
  private readonly field: FilteredDesign;
  private readonly set: RuledSet;
  private readonly plain: Steps;
  private readonly pooled: DeviceArray;
  private readonly damped: boolean;
  private grey?: RuledDensities;

  constructor(arena: Arena, field: FilteredDesign, set: RuledSet, plain: Steps, damped = false) {
    this.backend = arena.backend;
    this.field = field;
    this.set = set;
    this.plain = plain;
    this.damped = damped;
    this.pooled = arena.allocate(field.count);
  }

  /** The nearest start that the rules allow: grey densities, or as much solid as there can be. */
  start(densities: Float32Array): Float32Array {
    if (densities.every((x) => x === 1)) return new Float32Array(this.set.usable);
    this.grey = new RuledDensities(this.set, densities, this.damped);
    return this.grey.densities;
  }

  /** The grey densities after one optimality-criteria step. */
  async relax(move: number, price: number, limit: number): Promise<Float32Array> {
    const [design, slope] = await this.read(this.field.design, this.field.slope);
    this.grey ??= new RuledDensities(this.set, design, this.damped);
    this.grey.update(slope, move, price, limit);
    return this.grey.densities;
  }

  /** The set of at most `limit` where the field's density is highest. */
  async densest(limit: number): Promise<Uint8Array> {
    const { field, set, pooled } = this;
    const [density] = await this.read(field.density);
    const means = new Float32Array(set.orbits.mean(density, set.measures));
    const ranks = means.map((rho, cell) =>
      set.sites[cell] === Site.forced ? 2 : rho * set.usable[cell],
    );
    this.backend.write(pooled, ranks);
    this.plain.densest(pooled, limit, field.trial);
    const [plain] = await this.read(field.trial);
    roundDensity(set, means, new Uint8Array(plain), limit);
    return set.solid.slice();
  }

  /** As `Steps.steepest`. */
  steepest(arrays: StepArrays, radius: number): Promise<Exchange> {
    return this.step(
      arrays,
      (means) => this.plain.steepest(means, radius),
      (slope) => (steepestMoves(this.set, slope, radius), 0),
    );
  }

  /** As `Steps.bounded`. */
  bounded(arrays: StepArrays, radius: number, volume: number, limit: number): Promise<Exchange> {
    const half = Math.floor(radius / 2);
    const shed = Math.min(Math.max(volume - limit, -half), half);
    return this.step(
      arrays,
      (means) => this.plain.bounded(means, radius, volume, limit),
      (slope) => boundedMoves(this.set, slope, radius, shed),
    );
  }

  /** The plain step on the orbits' mean slope gives the instationarity, which bounds that of moves. */
  private async step(
    arrays: StepArrays,
    plainStep: (arrays: StepArrays) => Promise<Exchange>,
    move: (slope: Float64Array) => number,
  ): Promise<Exchange> {
    const { set, pooled } = this;
    const { measures, sites, usable, solid } = set;
    const [design, slopes] = await this.read(arrays.design, arrays.slope);
    const slope = set.orbits.mean(slopes, measures);
    const held = (value: number, cell: number): number =>
      sites[cell] === Site.forced ? INDISPENSABLE : value * usable[cell];
    this.backend.write(pooled, new Float32Array(slope).map(held));
    const { instationarity } = await plainStep({
      design: arrays.design,
      slope: pooled,
      trial: arrays.trial,
    });

    set.assume(design);
    set.guide();
    const dearestRemoved = move(slope);
    this.backend.write(arrays.trial, new Float32Array(solid));
    let [removed, added, change] = [0, 0, 0];
    for (const cell of new Set(set.journal)) {
      const gain = (solid[cell] - design[cell]) * measures[cell];
      if (gain > 0) added += gain;
      else removed -= gain;
      change += gain * slope[cell];
    }
    return { removed, added, change, dearestRemoved, instationarity };
  }

  private async read(...arrays: DeviceArray[]): Promise<Float32Array[]> {
    const buffers = arrays.map((array) => this.backend.read(array, 0, this.field.count));
    return (await Promise.all(buffers)).map((buffer) => new Float32Array(buffer));
  }
}
