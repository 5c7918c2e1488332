import type { Arena } from '../backend/arena.ts';
import type { DeviceArray } from '../backend/backend.ts';
import type { Grid } from '../grid/grid.ts';
import { restrictVector, type Level } from '../grid/levels.ts';
import type { NodalVector } from '../grid/model.ts';
import type { Stopping } from '../solver/conjugate-gradients.ts';
import type { Load } from '../solver/operator.ts';
import type { State } from '../solver/state.ts';
import { System, type Equation } from '../solver/system.ts';
import type { Physics, Response } from './physics.ts';
import { cellStiffness, sizeOf } from './units.ts';

export interface ComplianceProblem extends Pick<Equation, 'components' | 'moduli'> {
  /** The finest grid, which the loads belong to. */
  readonly grid: Grid;
  readonly modulus: number;
  readonly loads: readonly NodalVector[];
}

/** CG's running sum of the compliance does for looser solves, and saves them a read-back. */
const RECOUNT_TOLERANCE = 1e-3;

export const logarithm: Physics['valueOf'] = (cost) => ({
  value: Math.log(cost),
  derivative: 1 / cost,
});

/** C = Σ fᵀu over the load cases. It is its own adjoint. */
export class Compliance {
  readonly system: System;
  readonly states: readonly State[];
  /** The device works with a unit modulus, cell and load. This turns its states to the user's. */
  readonly stateUnit: number;
  private readonly arena: Arena;
  private readonly loadUnit: number;
  private readonly loads: readonly Load[];
  private readonly scalars: DeviceArray;

  constructor(arena: Arena, level: Level, problem: ComplianceProblem) {
    const { grid, modulus, loads } = problem;
    this.arena = arena;
    this.loadUnit = Math.max(...loads.map(sizeOf));
    this.stateUnit = this.loadUnit / cellStiffness(grid, modulus);
    this.system = new System(arena, { ...problem, grid: level.grid, fixed: level.fixed });
    this.loads = loads.map((load) =>
      this.system.load(restrictVector(grid, load, level.depth), 1 / this.loadUnit),
    );
    this.states = loads.map(() => this.system.state());
    this.scalars = arena.allocate(loads.length + 1);
  }

  energies(): DeviceArray {
    return this.system.operator.cellValues('energies');
  }

  async respond(stopping: Stopping): Promise<Response> {
    const { system, states } = this;
    const ceiling = (stopping.ceiling ?? Infinity) / (this.loadUnit * this.stateUnit);
    let [compliance, iterations] = [0, 0];
    this.arena.backend.clear(this.energies());
    for (const [index, load] of this.loads.entries()) {
      const convergence = await system.solve(load, states[index], { ...stopping, ceiling });
      iterations += convergence.iterations;
      compliance += convergence.energy;
      if (convergence.aboveCeiling) return this.response(compliance, index + 1, iterations);
      system.addEnergies(states[index], states[index], 1, this.energies());
    }
    if (stopping.tolerance <= RECOUNT_TOLERANCE) compliance = await this.recount();
    return this.response(compliance, states.length, iterations);
  }

  /** C = 2fᵀu − uᵀKu from the states themselves. Its error is quadratic in the solver's. */
  private async recount(): Promise<number> {
    const { scalars, states } = this;
    const { primitives, operator } = this.system;
    const { counts, variant, storage } = operator;
    primitives.dot([storage.coefficients, this.energies()], counts.cells, scalars, 0);
    this.loads.forEach((load, index) => {
      primitives.dot(
        [operator.pack(load), states[index].x],
        counts.nodes,
        scalars,
        1 + index,
        variant,
      );
    });
    const [energy, ...works] = new Float32Array(await this.arena.backend.read(scalars));
    return works.reduce((sum, work) => sum + 2 * work, -energy);
  }

  private response(compliance: number, solves: number, iterations: number): Response {
    const unit = this.loadUnit * this.stateUnit;
    return { objective: compliance * unit, factor: -unit, solves, iterations };
  }
}
