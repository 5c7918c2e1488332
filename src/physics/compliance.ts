import type { Arena } from '../backend/arena.ts';
import type { DeviceArray } from '../backend/backend.ts';
import { signedLogarithm } from '../grid/compliance-scale.ts';
import type { Level } from '../grid/levels.ts';
import type { DesignSpace, Film } from '../grid/model.ts';
import { cellStiffness, offsetsOf } from '../grid/springs.ts';
import type { Stopping } from '../solver/conjugate-gradients.ts';
import type { Load } from '../solver/linear-operator.ts';
import { SpringEnergy } from '../solver/spring-energy.ts';
import type { State } from '../solver/state.ts';
import { System, type Equation } from '../solver/system.ts';
import { Convection } from './convection.ts';
import { Loading, magnitudeOf, type Loads } from './loading.ts';
import type { Physics, Response } from './physics.ts';

/** Its grid is the finest, which the loads belong to. */
export interface ComplianceProblem
  extends
    Pick<Equation, 'components' | 'moduli'>,
    Pick<DesignSpace, 'grid' | 'thickness' | 'supports'> {
  readonly modulus: number;
  readonly loads: readonly Loads[];
  readonly film?: Film & { readonly voidShare: number };
}

/** How one case moves the supports, in the device's units. */
interface Moving {
  readonly offsets: DeviceArray;
  /** Σ offset², and the load. Both are absent if it moves none. */
  readonly offset?: number;
  readonly pull?: Load;
}

/** CG's running sum of the compliance does for looser solves, and saves them a read-back. */
const RECOUNT_TOLERANCE = 1e-3;

export const logarithm: Physics['valueOf'] = (cost) => ({
  value: Math.log(cost),
  derivative: 1 / cost,
});

export function valueOfCompliance({ crossWork }: DesignSpace): Physics['valueOf'] {
  return crossWork === undefined ? logarithm : (cost) => signedLogarithm(cost, crossWork);
}

/**
 * C = Σ weight·(fᵀu − rᵀū) over the load cases, where r are the reactions of supports that are moved
 * by ū. That is −2 times the potential energy, so it is its own adjoint, and stiffer is never worse.
 */
export class Compliance {
  readonly system: System;
  readonly states: readonly State[];
  /** The device works with a unit modulus, cell and load. This turns its states to the user's. */
  readonly stateUnit: number;
  private readonly arena: Arena;
  private readonly loadUnit: number;
  private readonly loadings: readonly Loading[];
  private readonly movings: readonly Moving[];
  private readonly weights: readonly number[];
  private readonly scalars: DeviceArray;
  private readonly springs?: SpringEnergy;
  private readonly convection?: Convection;

  constructor(arena: Arena, level: Level, problem: ComplianceProblem) {
    const { grid, modulus, loads, film } = problem;
    const [stiffness, { groundSprings = [] }] = [cellStiffness(problem, modulus), level];
    const moveOf = ({ moves = [] }: Loads): number =>
      Math.hypot(...moves.flatMap((move) => move ?? []));
    this.arena = arena;
    this.loadUnit = Math.max(
      ...loads.map((load) => magnitudeOf(grid, load) + stiffness * moveOf(load)),
    );
    this.stateUnit = this.loadUnit / stiffness;
    this.system = new System(arena, { ...problem, ...level });
    this.loadings = loads.map(
      (load) => new Loading(arena, this.system, level, grid, load, this.loadUnit),
    );
    this.weights = loads.map(({ weight = 1 }) => weight);
    this.states = this.loadings.map(({ state }) => state);
    this.scalars = arena.allocate(3 * loads.length + 2);
    if (groundSprings.length > 0)
      this.springs = new SpringEnergy(arena, this.system, groundSprings);
    this.convection = film && new Convection(arena, this.system, level, grid, film, modulus);
    this.movings = loads.map(({ moves }) => {
      if (!moves || !this.springs) return { offsets: arena.allocate(groundSprings.length) };
      const offsets = offsetsOf(problem, moves).map((offset) => offset / this.stateUnit);
      return {
        offsets: arena.upload(Float32Array.from(offsets)),
        offset: offsets.reduce((sum, offset) => sum + offset ** 2, 0),
        pull: this.system.load(this.springs.pullOf(offsets), 1),
      };
    });
  }

  energies(): DeviceArray {
    return this.system.operator.cellValues('energies');
  }

  async respond(stopping: Stopping): Promise<Response> {
    const { system, states, movings } = this;
    // With moved supports the running sum is a difference of large numbers, of either sign.
    const isMoved = movings.some(({ pull }) => pull);
    const ceiling = isMoved
      ? Infinity
      : (stopping.ceiling ?? Infinity) / (this.loadUnit * this.stateUnit);
    let [compliance, iterations] = [0, 0];
    this.arena.backend.clear(this.energies());
    for (const [index, loading] of this.loadings.entries()) {
      const [state, weight, { offset, pull }] = [
        states[index],
        this.weights[index],
        movings[index],
      ];
      const load: Load = (result) => (loading.total(result), pull?.(result));
      const convergence = await system.solve(load, state, {
        ...stopping,
        offset,
        ceiling: ceiling / weight,
      });
      iterations += convergence.iterations;
      compliance += weight * convergence.energy;
      if (convergence.aboveCeiling) return this.response(compliance, index + 1, iterations);
      system.addEnergies(state, state, weight, this.energies());
    }
    if (isMoved || stopping.tolerance <= RECOUNT_TOLERANCE) compliance = await this.recount();
    this.loadings.forEach((loading, index) =>
      loading.addWork(states[index], -2 * this.weights[index], this.energies()),
    );
    this.convection?.addEnergies(states[0], this.energies());
    return this.response(compliance, states.length, iterations);
  }

  /** C = 2fᵀu − uᵀKu, less the springs' share, from the states themselves. Its error is quadratic in the solver's. */
  private async recount(): Promise<number> {
    const { scalars, states } = this;
    const { primitives, operator } = this.system;
    const { counts, variant, storage } = operator;
    primitives.dot([storage.coefficients, this.energies()], counts.cells, scalars, 0);
    this.convection?.sum(states[0], scalars, 1);
    this.loadings.forEach(({ total }, index) => {
      const { x } = states[index];
      primitives.dot([operator.pack(total), x], counts.nodes, scalars, 2 + 3 * index, variant);
      this.springs?.sum(x, this.movings[index].offsets, scalars, 3 + 3 * index);
      const { couplings = [] } = operator.attachments ?? {};
      if (couplings.length === 0) return;
      const ties = operator.pack((result) =>
        couplings.forEach((each) => each.add(1, x, result, operator.mesh.nodeRanks)),
      );
      primitives.dot([ties, x], counts.nodes, scalars, 4 + 3 * index, variant);
    });
    const [energy, ofFilm, ...terms] = new Float32Array(await this.arena.backend.read(scalars));
    return this.weights.reduce(
      (sum, weight, index) =>
        sum + weight * (2 * terms[3 * index] - terms[3 * index + 1] - terms[3 * index + 2]),
      -energy - ofFilm,
    );
  }

  private response(compliance: number, solves: number, iterations: number): Response {
    const unit = this.loadUnit * this.stateUnit;
    return { objective: compliance * unit, factor: -unit, solves, iterations };
  }
}
