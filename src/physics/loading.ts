import type { Arena } from '../backend/arena.ts';
import type { DeviceArray } from '../backend/backend.ts';
import type { Grid } from '../grid/grid.ts';
import { restrictVector, type Level } from '../grid/levels.ts';
import type { LoadCase } from '../grid/model.ts';
import type { Load } from '../solver/linear-operator.ts';
import type { State } from '../solver/state.ts';
import type { System } from '../solver/system.ts';
import { sizeOf, solidStiffness } from './units.ts';

export type Loads = Omit<LoadCase, 'name'>;

/** A case's loads added up, with the weight of the whole grid. */
export function magnitudeOf({ cellSize, cells }: Grid, { forces, bodyForce = [] }: Loads): number {
  const volume = cells.reduce((product, count) => product * count * cellSize, 1);
  return sizeOf(forces) + volume * Math.hypot(...bodyForce);
}

/** One case's load f on one level, and its solution. With a body force, f depends on the design. */
export class Loading {
  readonly system: System;
  readonly state: State;
  /** The part that does not. */
  private readonly nodal: Load;
  private readonly arena: Arena;
  private readonly full: number;
  /** What a solid cell puts on each of its corners. */
  private readonly pull?: DeviceArray;

  /** `grid` is the finest, which the loads belong to. They are divided by `unit`. */
  constructor(arena: Arena, system: System, level: Level, grid: Grid, loads: Loads, unit: number) {
    const { forces, bodyForce } = loads;
    this.arena = arena;
    this.system = system;
    this.state = system.state();
    this.nodal = system.load(restrictVector(grid, forces, level.depth), 1 / unit);
    this.full = solidStiffness(level);
    const share = (level.grid.cellSize / 2) ** grid.cells.length / unit;
    this.pull = bodyForce && arena.upload(Float32Array.from(bodyForce, (force) => force * share));
  }

  readonly total: Load = (result) => {
    const { pull, system, full } = this;
    this.nodal(result);
    if (!pull) return;
    const { storage, mesh, counts, variant } = system.operator;
    const { nodes, cells, cellRanks } = mesh;
    const args = { ...storage, nodes, cells, cellRanks, pull, full, result };
    this.arena.backend.run('body/load', counts.nodes, args, variant);
  };

  /** energies −= weight·∂(fᵀu)/∂stiffness in each active cell. */
  addCompliance(weight: number, energies: DeviceArray): void {
    this.system.addEnergies(this.state, this.state, weight, energies);
    this.addWork(this.state, -2 * weight, energies);
  }

  /** energies += weight·xᵀ(∂f/∂stiffness) in each active cell. */
  addWork({ x }: State, weight: number, energies: DeviceArray): void {
    const { pull, system, full } = this;
    if (!pull) return;
    const { storage, counts, variant } = system.operator;
    const args = { ...storage, x, pull, full, weight, energies };
    this.arena.backend.run('body/work', counts.cells, args, variant);
  }
}
