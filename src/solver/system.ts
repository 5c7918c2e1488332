import type { Arena } from '../backend/arena.ts';
import type { Backend, DeviceArray, Variant } from '../backend/backend.ts';
import { Primitives } from '../backend/primitives.ts';
import { countOf, dimensionOf, nodeShape, type Grid } from '../grid/grid.ts';
import { coarserAttachments, type Attached } from '../grid/levels.ts';
import type { NodalVector } from '../grid/model.ts';
import { Attachments } from './attachments.ts';
import { ConjugateGradients, type Convergence, type Stopping } from './conjugate-gradients.ts';
import type { Counts } from './mesh.ts';
import { Multigrid } from './multigrid.ts';
import type { Load } from './linear-operator.ts';
import type { Moduli, Operator } from './operator.ts';
import { State } from './state.ts';

/** −∇·(E·flux(∇u)) = f on cells of unit size, with Q1 elements. */
export interface Equation extends Attached {
  readonly grid: Grid;
  readonly components: Variant['components'];
  /** For a displacement. */
  readonly moduli?: Moduli;
  /** For each node, a bit for each unknown that is held at zero. */
  readonly fixed: Uint8Array;
  /** Stiffness to ground, for each unknown. */
  readonly springs?: NodalVector;
}

/** An equation on the device, to be assembled for one stiffness field after another. */
export class System {
  readonly primitives: Primitives;
  readonly multigrid: Multigrid;
  /** The finest level. */
  readonly operator: Operator;
  private readonly arena: Arena;
  private readonly backend: Backend;
  private readonly solver: ConjugateGradients;
  private readonly fixedBits: DeviceArray;
  private readonly springs?: Load;
  private states = 0;
  /** Adds springs that depend on the design, once its coefficients are packed. */
  designSprings?: Load;

  constructor(
    arena: Arena,
    { grid, components, moduli = { lame: 0, shear: 0 }, fixed, springs, ...attached }: Equation,
  ) {
    const variant = { dimension: dimensionOf(grid), components, uniform: true };
    this.arena = arena;
    this.backend = arena.backend;
    this.primitives = new Primitives(arena, countOf(nodeShape(grid)) + 1);
    this.multigrid = new Multigrid(arena, this.primitives, grid, variant, moduli);
    this.operator = this.multigrid.levels[0];
    this.solver = new ConjugateGradients(arena, this.primitives, this.multigrid);
    this.fixedBits = arena.upload(new Uint32Array(fixed));
    this.springs = springs && this.load(springs, 1);
    const { levels } = this.multigrid;
    if (!attached.groundSprings?.length && !attached.rigidRegions?.length) return;
    for (const level of levels) {
      const isCoarsest = level === levels.at(-1);
      level.attach(arena, new Attachments(arena, level.mesh, level.variant, attached, isCoarsest));
      attached = coarserAttachments(attached);
    }
  }

  state(): State {
    return new State(this.arena, this.operator, `state ${this.states++}`);
  }

  load(vector: NodalVector, scale: number): Load {
    return this.operator.load(this.arena, vector, scale);
  }

  /** Builds every level, given the counts of `multigrid.mark(stiffness)`. */
  assemble(stiffness: DeviceArray, counts: readonly Counts[]): void {
    const { operator } = this;
    operator.connect(counts[0]);
    const { cellList, coefficients, springs } = operator.storage;
    const args = { list: cellList, dense: stiffness, packed: coefficients };
    this.backend.run('mesh/pack', operator.counts.cells, args);
    this.springs?.(springs);
    this.designSprings?.(springs);
    operator.invertDiagonal(this.fixedBits);
    this.multigrid.assembleCoarse(counts);
  }

  solve(load: Load, state: State, stopping: Stopping): Promise<Convergence> {
    state.guess();
    return this.solver.solve(load, state.x, stopping);
  }

  /** energies += weight·yᵀK₁x in each active cell, with K₁ the matrix for a unit stiffness. */
  addEnergies(x: State, y: State, weight: number, energies: DeviceArray): void {
    const { storage, moduli, counts, variant } = this.operator;
    const args = { ...storage, ...moduli, x: x.x, y: y.x, weight, energies };
    this.backend.run('element/energy', counts.cells, args, variant);
  }
}
