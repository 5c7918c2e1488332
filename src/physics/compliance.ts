import type { Arena } from '../backend/arena.ts';
import type { DeviceArray } from '../backend/backend.ts';
import type { Grid } from '../grid/grid.ts';
import type { Level } from '../grid/levels.ts';
import { cellStiffness } from '../grid/springs.ts';
import type { Stopping } from '../solver/conjugate-gradients.ts';
import { SpringEnergy } from '../solver/spring-energy.ts';
import type { State } from '../solver/state.ts';
import { System, type Equation } from '../solver/system.ts';
import { Loading, magnitudeOf, type Loads } from './loading.ts';
import type { Physics, Response } from './physics.ts';

export interface ComplianceProblem extends Pick<Equation, 'components' | 'moduli'> {
  /** The finest grid, which the loads belong to. */
  readonly grid: Grid;
  readonly thickness?: number;
  readonly modulus: number;
  readonly loads: readonly Loads[];
}

/** CG's running sum of the compliance does for looser solves, and saves them a read-back. */
const RECOUNT_TOLERANCE = 1e-3;

export const logarithm: Physics['valueOf'] = (cost) => ({
  value: Math.log(cost),
  derivative: 1 / cost,
});

/** C = Σ weight·fᵀu over the load cases. It is its own adjoint. */
export class Compliance {
  readonly system: System;
  readonly states: readonly State[];
  /** The device works with a unit modulus, cell and load. This turns its states to the user's. */
  readonly stateUnit: number;
  private readonly arena: Arena;
  private readonly loadUnit: number;
  private readonly loadings: readonly Loading[];
  private readonly weights: readonly number[];
  private readonly scalars: DeviceArray;
  private readonly springs?: SpringEnergy;
  private readonly offsets: DeviceArray;

  constructor(arena: Arena, level: Level, problem: ComplianceProblem) {
    const { grid, modulus, loads } = problem;
    this.arena = arena;
    this.loadUnit = Math.max(...loads.map((load) => magnitudeOf(grid, load)));
    this.stateUnit = this.loadUnit / cellStiffness(problem, modulus);
    this.system = new System(arena, { ...problem, ...level });
    this.loadings = loads.map(
      (load) => new Loading(arena, this.system, level, grid, load, this.loadUnit),
    );
    this.weights = loads.map(({ weight = 1 }) => weight);
    this.states = this.loadings.map(({ state }) => state);
    this.scalars = arena.allocate(2 * loads.length + 1);
    const { groundSprings = [] } = level;
    if (groundSprings.length > 0)
      this.springs = new SpringEnergy(arena, this.system, groundSprings);
    this.offsets = arena.allocate(groundSprings.length);
  }

  energies(): DeviceArray {
    return this.system.operator.cellValues('energies');
  }

  async respond(stopping: Stopping): Promise<Response> {
    const { system, states } = this;
    const ceiling = (stopping.ceiling ?? Infinity) / (this.loadUnit * this.stateUnit);
    let [compliance, iterations] = [0, 0];
    this.arena.backend.clear(this.energies());
    for (const [index, loading] of this.loadings.entries()) {
      const [state, weight] = [states[index], this.weights[index]];
      const convergence = await system.solve(loading.total, state, {
        ...stopping,
        ceiling: ceiling / weight,
      });
      iterations += convergence.iterations;
      compliance += weight * convergence.energy;
      if (convergence.aboveCeiling) return this.response(compliance, index + 1, iterations);
      system.addEnergies(state, state, weight, this.energies());
    }
    if (stopping.tolerance <= RECOUNT_TOLERANCE) compliance = await this.recount();
    this.loadings.forEach((loading, index) =>
      loading.addWork(states[index], -2 * this.weights[index], this.energies()),
    );
    return this.response(compliance, states.length, iterations);
  }

  /** C = 2fᵀu − uᵀKu from the states themselves. Its error is quadratic in the solver's. */
  private async recount(): Promise<number> {
    const { scalars, states } = this;
    const { primitives, operator } = this.system;
    const { counts, variant, storage } = operator;
    primitives.dot([storage.coefficients, this.energies()], counts.cells, scalars, 0);
    this.loadings.forEach(({ total }, index) => {
      const { x } = states[index];
      primitives.dot([operator.pack(total), x], counts.nodes, scalars, 1 + 2 * index, variant);
      this.springs?.sum(x, this.offsets, scalars, 2 + 2 * index);
    });
    const [energy, ...terms] = new Float32Array(await this.arena.backend.read(scalars));
    return this.weights.reduce(
      (sum, weight, index) => sum + weight * (2 * terms[2 * index] - terms[2 * index + 1]),
      -energy,
    );
  }

  private response(compliance: number, solves: number, iterations: number): Response {
    const unit = this.loadUnit * this.stateUnit;
    return { objective: compliance * unit, factor: -unit, solves, iterations };
  }
}
