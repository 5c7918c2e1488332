import type { Arena } from '../backend/arena.ts';
import type { Backend, DeviceArray } from '../backend/backend.ts';
import type { Lasting } from '../checkpoint/tape.ts';
import {
  cellShape,
  countOf,
  nodeShape,
  positionOf,
  type Field,
  type Triple,
} from '../grid/grid.ts';
import type { Level } from '../grid/levels.ts';
import type { SourceControlModel } from '../grid/model.ts';
import type { Stopping } from '../solver/conjugate-gradients.ts';
import type { Counts } from '../solver/mesh.ts';
import type { Load } from '../solver/linear-operator.ts';
import type { State } from '../solver/state.ts';
import { System } from '../solver/system.ts';

/** Is told of each solve. */
export interface Meter {
  readonly signal?: AbortSignal;
  charge(cost: { solves: number; iterations: number; cellsSolved: number }): void;
}

/** About the best that f32 can do. */
const LEAST_TOLERANCE = 2e-7;
/** For a term of second order in the step, which the ratio needs to a percent or so. */
const CHANGE_TOLERANCE = 3e-3;

/**
 * J = ½∫(y − y_d)² with −Δy = w, on one level's Q1 mesh, for a source w given on the finest cells.
 * The adjoint is −Δp = y − y_d, and ∂J/∂w = ∫p over a cell. On the device the longest side is 1.
 */
export class Tracking {
  readonly level: Level;
  /** The user's units for one of `derivatives`. */
  readonly derivativeUnit: number;
  private readonly backend: Backend;
  private readonly model: SourceControlModel;
  private readonly meter: Meter;
  private readonly system: System;
  private readonly states: { state: State; adjoint: State; change: State };
  private readonly arrays: Record<'coverage' | 'goal' | 'product' | 'squares' | 'sum', DeviceArray>;
  private readonly transfer: { span: number; nodes: Triple; cells: Triple };
  private counts: readonly Counts[] = [];
  /** The longest side, and this level's cell size over it. */
  private readonly length: number;
  private readonly spacing: number;

  constructor(arena: Arena, model: SourceControlModel, level: Level, meter: Meter) {
    const { grid, free, kept, depth } = level;
    const nodes = nodeShape(grid);
    this.backend = arena.backend;
    this.model = model;
    this.level = level;
    this.meter = meter;
    this.length = model.grid.cellSize * Math.max(...model.grid.cells);
    this.spacing = grid.cellSize / this.length;
    this.derivativeUnit = this.length ** 4 * model.grid.cellSize ** grid.cells.length;
    this.transfer = { span: 2 ** depth, nodes, cells: cellShape(model.grid) };
    this.system = new System(arena, { ...level, components: 1 });
    const [state, adjoint, change] = [0, 1, 2].map(() => this.system.state());
    this.states = { state, adjoint, change };
    const capacity = 2 ** (depth * grid.cells.length);
    const goal = new Float32Array(countOf(nodes)).map((_, node) => {
      const position = positionOf(nodes, node);
      const point = grid.origin.map((low, axis) => low + grid.cellSize * position[axis]);
      return model.target(point) / this.length ** 2;
    });
    this.arrays = {
      coverage: arena.upload(new Float32Array(free).map((n, cell) => (n + kept[cell]) / capacity)),
      goal: arena.upload(goal),
      product: arena.allocate(goal.length),
      squares: arena.allocate(goal.length),
      sum: arena.allocate(1),
    };
  }

  /** Builds the operator, which no step changes, and starts from a coarser level's solutions. */
  async assemble(parent?: Tracking): Promise<void> {
    const { coverage } = this.arrays;
    this.counts = await this.system.multigrid.mark(coverage);
    this.system.assemble(coverage, this.counts);
    if (!parent) return;
    this.states.state.interpolate(parent.states.state);
    this.states.adjoint.interpolate(parent.states.adjoint);
  }

  /** The stored solutions, and the meshes that the operator is built on. */
  get lasting(): Lasting {
    const { system, states, arrays, counts } = this;
    const ranks = system.multigrid.levels.flatMap(({ mesh }) => [mesh.cellRanks, mesh.nodeRanks]);
    return {
      arrays: [...states.state.stored, ...states.adjoint.stored, ...ranks],
      rebuild: () => system.assemble(arrays.coverage, counts),
    };
  }

  /**
   * Gives J, and writes ∂J/∂w for each finest cell, plus the volume's price, to `derivatives`.
   * The solves add at most `allowed` to their L¹ error, if f32 can, by Poincaré's inequality:
   * ‖δp‖₁ ≤ c·‖∇δp‖ from the adjoint solve, and c³·‖∇δy‖ from the state's, with c = 1 / (π√d).
   */
  async differentiate(
    source: DeviceArray,
    allowed: number,
    derivatives: DeviceArray,
  ): Promise<number> {
    const { states, transfer, length, spacing, arrays } = this;
    const d = this.level.grid.cells.length;
    const c = 1 / (Math.PI * Math.sqrt(d));
    const share = allowed / 2 / length ** (4 + d) / spacing ** (d / 2 - 1);
    const within = (absolute: number): Stopping => ({ tolerance: LEAST_TOLERANCE, absolute });
    await this.solve(this.sourceLoad(source), states.state, within(share / c ** 3));
    const objective = this.halfSquare(states.state, 1);
    const { operator } = this.system;
    const misfit: Load = (packed) => {
      const args = { list: operator.storage.nodeList, dense: arrays.product, packed };
      this.backend.run('mesh/pack', operator.counts.nodes, args);
    };
    await Promise.all([objective, this.solve(misfit, states.adjoint, within(share / c))]);
    const offset = (this.model.volumePrice ?? 0) / length ** 4;
    const args = { ...transfer, offset, field: states.adjoint.dense, result: derivatives };
    this.backend.run('source/sample', countOf(transfer.cells), args, operator.variant);
    return objective;
  }

  /**
   * ½∫δy² for a change of the source: all that the gradient misses, as J is quadratic. A difference
   * of two values of J would drown in rounding long before the descent ends.
   */
  async remainder(change: DeviceArray): Promise<number> {
    this.states.change.forget();
    await this.solve(this.sourceLoad(change), this.states.change, { tolerance: CHANGE_TOLERANCE });
    return this.halfSquare(this.states.change, 0);
  }

  async fields(): Promise<Field[]> {
    const { state, adjoint } = this.states;
    const goal = new Float32Array(await this.backend.read(this.arrays.goal));
    const named = {
      state: await state.download(this.length ** 2),
      target: goal.map((value) => value * this.length ** 2),
      adjoint: await adjoint.download(this.length ** 4),
    };
    return Object.entries(named).map(([name, values]) => ({
      name,
      location: 'node',
      components: 1,
      values,
    }));
  }

  private sourceLoad(source: DeviceArray): Load {
    const { storage, counts, variant } = this.system.operator;
    const scale = this.spacing ** 2 / this.transfer.span ** variant.dimension;
    const args = { ...this.transfer, nodeList: storage.nodeList, source, scale };
    return (result) => this.backend.run('source/load', counts.nodes, { ...args, result }, variant);
  }

  private async solve(load: Load, state: State, stopping: Stopping): Promise<void> {
    const { system, meter } = this;
    const { iterations } = await system.solve(load, state, { ...stopping, signal: meter.signal });
    state.store();
    meter.charge({ solves: 1, iterations, cellsSolved: system.operator.counts.cells });
  }

  /** ½∫(field − share·y_d)². Leaves the load of that difference in `product`. */
  private async halfSquare({ dense: field }: State, share: number): Promise<number> {
    const { arrays, spacing, length } = this;
    const { mesh, variant } = this.system.operator;
    const { nodes, cells } = mesh;
    const args = { ...arrays, field, share, nodes, cells, scale: spacing ** 2 };
    this.backend.run('source/mass', countOf(nodes), args, variant);
    this.system.primitives.sum(arrays.squares, countOf(nodes), arrays.sum, 0);
    const [sum] = new Float32Array(await this.backend.read(arrays.sum));
    return (sum / 2) * spacing ** (variant.dimension - 2) * length ** (4 + variant.dimension);
  }
}
