import type { Arena } from '../backend/arena.ts';
import type { Backend, DeviceArray } from '../backend/backend.ts';
import { coarsen, type Grid } from '../grid/grid.ts';
import { restrictFixed, type Level } from '../grid/levels.ts';
import type { Film } from '../grid/model.ts';
import type { State } from '../solver/state.ts';
import type { System } from '../solver/system.ts';
import { solidStiffness } from './units.ts';

/**
 * Convection from the design's own surface, as a spring h·|∇m| at each node, where m is the share of
 * solid. The length of the gradient gives steps the area of the slope that they stand for.
 */
export class Convection {
  private readonly backend: Backend;
  private readonly system: System;
  /** From void to solid, in a cell's coefficient. */
  private readonly range: number;

  /** `grid` is the finest, which the film belongs to. */
  constructor(
    arena: Arena,
    system: System,
    level: Level,
    grid: Grid,
    film: Film & { voidShare: number },
    conductivity: number,
  ) {
    let mask = { grid, fixed: film.covered };
    for (let depth = 0; depth < level.depth; depth++)
      mask = { grid: coarsen(mask.grid), fixed: restrictFixed(mask) };
    const covered = arena.upload(new Uint32Array(mask.fixed));
    const full = solidStiffness(level);
    const biot = (full * film.coefficient * level.grid.cellSize) / conductivity;
    const least = full * film.voidShare;
    const range = (this.range = full - least);
    this.backend = arena.backend;
    this.system = system;
    system.designSprings = (springs) => {
      const { storage, mesh, counts, variant } = system.operator;
      const { nodes, cells, cellRanks } = mesh;
      const args = {
        ...storage,
        nodes,
        cells,
        cellRanks,
        covered,
        biot,
        least,
        range,
        springs,
        rates: this.rates,
      };
      this.backend.run('film/springs', counts.nodes, args, variant);
    };
  }

  /** Puts Σ spring·T² in `scalars[at]`. */
  sum({ x }: State, scalars: DeviceArray, at: number): void {
    const { storage, counts, variant } = this.system.operator;
    const { springs, residual } = storage;
    // A first sweep is a product entry by entry.
    const args = { inverseDiagonal: springs, b: x, x: residual, weight: 1 };
    this.backend.run('multigrid/smooth-zero', counts.nodes, args, variant);
    this.system.primitives.dot([residual, x], counts.nodes, scalars, at, variant);
  }

  /** energies += ∂(Σ spring·T²)/∂coefficient in each active cell. */
  addEnergies({ x }: State, energies: DeviceArray): void {
    const { storage, counts, variant } = this.system.operator;
    const args = { rows: storage.rows, rates: this.rates, range: this.range, x, energies };
    this.backend.run('film/energy', counts.cells, args, variant);
  }

  private get rates(): DeviceArray {
    return this.system.operator.nodeValues('rates', 4);
  }
}
