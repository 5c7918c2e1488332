import type { Arena } from '../backend/arena.ts';
import type { DeviceArray } from '../backend/backend.ts';
import type { Grid } from '../grid/grid.ts';
import { restrictVector, type Level } from '../grid/levels.ts';
import type { LoadCase } from '../grid/model.ts';
import type { Load } from '../solver/operator.ts';
import type { State } from '../solver/state.ts';
import type { System } from '../solver/system.ts';
import { sizeOf } from './units.ts';

export type Loads = Omit<LoadCase, 'name'>;

/** A case's loads added up, with the weight of the whole grid. */
export function magnitudeOf({ cellSize, cells }: Grid, { forces, bodyForce = [] }: Loads): number {
  const volume = cells.reduce((product, count) => product * count * cellSize, 1);
  return sizeOf(forces) + volume * Math.hypot(...bodyForce);
}

/** One case's load f on one level. With a body force it depends on the design. */
export class Loading {
  /** The part that does not. */
  readonly nodal: Load;
  private readonly arena: Arena;
  private readonly system: System;
  /** What a cell of unit stiffness puts on each of its corners. */
  private readonly pull?: DeviceArray;

  /** `grid` is the finest, which the loads belong to. They are divided by `unit`. */
  constructor(arena: Arena, system: System, level: Level, grid: Grid, loads: Loads, unit: number) {
    const { forces, bodyForce } = loads;
    this.arena = arena;
    this.system = system;
    this.nodal = system.load(restrictVector(grid, forces, level.depth), 1 / unit);
    // A finest cell adds 4^−depth to the stiffness of the cell that it lies in.
    const share = ((grid.cellSize / 2) ** grid.cells.length * 4 ** level.depth) / unit;
    this.pull = bodyForce && arena.upload(Float32Array.from(bodyForce, (force) => force * share));
  }

  readonly total: Load = (result) => {
    const { pull, system } = this;
    this.nodal(result);
    if (!pull) return;
    const { storage, mesh, counts, variant } = system.operator;
    const { nodes, cells, cellRanks } = mesh;
    const args = { ...storage, nodes, cells, cellRanks, pull, result };
    this.arena.backend.run('body/load', counts.nodes, args, variant);
  };

  /** energies += weight·xᵀ(∂f/∂stiffness) in each active cell. */
  addWork({ x }: State, weight: number, energies: DeviceArray): void {
    const { pull, system } = this;
    if (!pull) return;
    const { storage, counts, variant } = system.operator;
    const args = { rows: storage.rows, x, pull, weight, energies };
    this.arena.backend.run('body/work', counts.cells, args, variant);
  }
}
