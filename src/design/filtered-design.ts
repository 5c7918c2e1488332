import type { Arena } from '../backend/arena.ts';
import type { Backend, DeviceArray } from '../backend/backend.ts';
import { cellShape, countOf, dimensionOf } from '../grid/grid.ts';
import type { Analysis, Physics, Response } from '../physics/physics.ts';
import type { RuledLevel } from '../rules/levels.ts';
import type { Stopping } from '../solver/conjugate-gradients.ts';
import type { Counts } from '../solver/mesh.ts';
import { Filter } from './filter.ts';

/** How a set becomes a stiffness, and what it pays for its surface. */
export interface Regularization {
  /** Of the filter, in this level's cells. At 1 the design is taken as it is. */
  readonly radius: number;
  /** Of the interface term ∫ χ(1 − ρ), for each finest cell. */
  readonly price: number;
  /** Void of a lower density is not solved for. */
  readonly cutoff: number;
}

/** A design that is filtered and meshed, and can be solved for. */
export interface Prepared {
  readonly counts: readonly Counts[];
  readonly interfaceTerm: number;
}

export interface Evaluated extends Response {
  /** F */
  readonly value: number;
  /** The objective, and the price of the volume. */
  readonly cost: number;
  /** The parts of ∂F: for each unit of `Analysis.energies()`, and for each finest cell's price. */
  readonly energyRate: number;
  readonly volumeRate: number;
  /** Cells in all the solves that it took. */
  readonly cellsSolved: number;
}

/** What the volume of a design costs, in the objective's units. */
export interface Outlay {
  readonly total: number;
  /** Of one finest cell. */
  readonly marginal: number;
}

const FREE: Outlay = { total: 0, marginal: 0 };

/** F(χ) = value(cost(ρ, χ)) + price·∫ χ(1 − ρ) with ρ = filter(χ), and its slope, on one level. */
export class FilteredDesign {
  readonly level: RuledLevel;
  readonly analysis: Analysis;
  readonly count: number;
  /** The finest cells that fit in one of this level's. */
  readonly capacity: number;
  /** The accepted design, and the one on trial. */
  design: DeviceArray;
  trial: DeviceArray;
  /** ∂F/∂χ per finest cell, at the accepted design. */
  readonly slope: DeviceArray;
  /** ρ of the design last prepared. */
  readonly density: DeviceArray;
  readonly free: DeviceArray;
  settings!: Regularization;
  /** For any use between a solve and the next `prepare`. */
  readonly scratch: readonly [DeviceArray, DeviceArray];
  private readonly arena: Arena;
  private readonly backend: Backend;
  private readonly physics: Physics;
  private readonly kept: DeviceArray;
  /** The filter of the whole domain, which normalises it. */
  private readonly coverage: DeviceArray;
  private readonly scalars: DeviceArray;
  private filter!: Filter;

  constructor(arena: Arena, level: RuledLevel, physics: Physics, settings: Regularization) {
    const field = (): DeviceArray => arena.allocate(this.count);
    this.arena = arena;
    this.backend = arena.backend;
    this.level = level;
    this.physics = physics;
    this.count = countOf(cellShape(level.grid));
    this.capacity = 2 ** (level.depth * dimensionOf(level.grid));
    this.analysis = physics.analyse(arena, level);
    [this.design, this.trial, this.slope] = [field(), field(), field()];
    [this.density, this.coverage] = [field(), field()];
    this.scratch = [field(), field()];
    this.free = arena.upload(level.free);
    this.kept = arena.upload(level.kept);
    this.scalars = arena.allocate(1);
    this.regularize(settings);
  }

  /** All others are scratch, or are written by the host. */
  get lasting(): DeviceArray[] {
    const { design, trial, slope, coverage, analysis } = this;
    return [design, trial, slope, coverage, ...analysis.states.flatMap(({ stored }) => stored)];
  }

  /** Changes F. The design must then be evaluated again. */
  regularize(settings: Regularization): void {
    const [ones] = this.scratch;
    this.settings = settings;
    this.filter = new Filter(this.arena, this.level.grid, settings.radius);
    this.backend.run('primitives/fill', this.count, { result: ones, value: 1 });
    this.blurOccupancy(ones, this.coverage);
  }

  /** Filters a design into `density`, and finds its stiffness. */
  smooth(design: DeviceArray): void {
    const { free, kept, coverage, density } = this;
    const [stiffness, interfaces] = this.scratch;
    this.blurOccupancy(design, density);
    const args = { ...this.material, design, free, kept, coverage, density, stiffness, interfaces };
    this.backend.run('design/stiffness', this.count, args);
  }

  /** Filters and meshes the trial design. */
  async prepare(): Promise<Prepared> {
    const { primitives, multigrid } = this.analysis.system;
    const [stiffness, interfaces] = this.scratch;
    this.smooth(this.trial);
    primitives.sum(interfaces, this.count, this.scalars, 0);
    const [counts, sums] = await Promise.all([
      multigrid.mark(stiffness),
      this.backend.read(this.scalars),
    ]);
    return { counts, interfaceTerm: this.settings.price * new Float32Array(sums)[0] };
  }

  /** Solves for the trial design. */
  async evaluate(prepared: Prepared, stopping: Stopping, outlay = FREE): Promise<Evaluated> {
    const { counts, interfaceTerm } = prepared;
    this.analysis.system.assemble(this.scratch[0], counts);
    const response = await this.analysis.respond(stopping);
    const cost = response.objective + outlay.total;
    const { value, derivative } = this.physics.valueOf(cost);
    return {
      ...response,
      cost,
      value: value + interfaceTerm,
      energyRate: derivative * response.factor,
      volumeRate: derivative * outlay.marginal,
      cellsSolved: response.solves * counts[0].cells,
    };
  }

  /** Makes the trial, just evaluated, the design: stores its states and finds its slope. */
  accept({ energyRate, volumeRate }: Evaluated): void {
    [this.design, this.trial] = [this.trial, this.design];
    const { backend, analysis, count, design, free, coverage, density, slope, capacity } = this;
    const { material } = this;
    for (const state of analysis.states) state.store();
    const { cellRanks } = analysis.system.operator.mesh;
    const arrays = { design, free, coverage, density, cellRanks, energies: analysis.energies() };
    const derivative = (result: DeviceArray): void => {
      const args = { ...material, ...arrays, result, factor: energyRate * material.scale };
      backend.run('design/density-derivative', count, args);
    };
    this.filter.blur(derivative, slope, this.scratch[0]);
    backend.run('design/slope', count, {
      density,
      slope,
      capacity,
      price: material.price,
      volumeRate,
    });
  }

  /** Takes the design and the states of the next coarser level. */
  inherit(parent: FilteredDesign): void {
    this.backend.run('design/refine', this.count, {
      coarse: parent.design,
      coarseCells: cellShape(parent.level.grid),
      fine: this.design,
      fineCells: cellShape(this.level.grid),
    });
    this.analysis.states.forEach((state, i) => state.interpolate(parent.analysis.states[i]));
  }

  private get material(): Regularization & { scale: number; least: number } {
    // A cell of side h is h^(d−2) times as stiff as a unit cell.
    const scale = 4 ** -this.level.depth;
    return { ...this.settings, scale, least: this.physics.voidStiffness };
  }

  private blurOccupancy(design: DeviceArray, target: DeviceArray): void {
    const { free, kept, capacity } = this;
    const occupancy = (result: DeviceArray): void =>
      this.backend.run('design/occupancy', this.count, { design, free, kept, capacity, result });
    this.filter.blur(occupancy, target, this.scratch[1]);
  }
}
