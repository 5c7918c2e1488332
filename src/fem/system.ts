import type { Arena } from '../backend/arena.ts';
import { strideOf, type DeviceArray } from '../backend/backend.ts';
import { Primitives } from '../backend/primitives.ts';
import { componentsOf, type Conditions } from '../grid/conditions.ts';
import { ConjugateGradients, type Stopping } from '../solver/conjugate-gradients.ts';
import type { Moduli } from '../solver/operator.ts';
import type { Mesh } from './mesh.ts';
import { CutMultigrid } from './multigrid.ts';
import type { Springs } from './springs.ts';
import type { Stiffness } from './stiffness.ts';

/** In the problem's units, with a node's components side by side. */
export type NodalField = Float32Array;

export interface Solution {
  readonly mesh: Mesh;
  readonly u: NodalField;
  /** 2fᵀu − uᵀKu, which is fᵀu with an error of second order. */
  readonly energy: number;
  readonly iterations: number;
  /** With moved supports, what single precision drops of u. Their reactions lie in it. */
  readonly remainder?: NodalField;
}

/** One load on a mesh, and on that of twice the spacing. */
export interface NestedSolution {
  readonly fine: Solution;
  readonly coarse: Solution;
  /** The coarse solution at the fine mesh's nodes. */
  readonly lifted: NodalField;
}

/** Lamé's constants for a unit modulus. 2D is plane stress. */
export function moduliOf({
  poissonRatio: nu,
  grid,
}: Pick<Conditions, 'poissonRatio' | 'grid'>): Moduli {
  const lame = grid.cells.length === 2 ? nu / (1 - nu * nu) : nu / ((1 + nu) * (1 - 2 * nu));
  return { lame, shear: 0.5 / (1 + nu) };
}

/** The factor between an element's matrix and that for a unit size and modulus. */
export function stiffnessUnit(
  { modulus, thickness }: Conditions,
  { lattice, dimension }: Mesh,
): number {
  return modulus * thickness * lattice.cellSize ** (dimension - 2);
}

/** K·u = f on a cut mesh. The device works with a unit modulus, cell and load, which suits f32. */
export class CutSystem {
  readonly mesh: Mesh;
  readonly stiffness: Stiffness;
  readonly multigrid: CutMultigrid;
  /** The true matrix over the device's. */
  readonly unit: number;
  private readonly arena: Arena;
  private readonly primitives: Primitives;
  private readonly solvers = new Map<CutMultigrid, ConjugateGradients>();
  private readonly coarser: CutMultigrid;

  /** The springs are in the device's units. */
  constructor(arena: Arena, conditions: Conditions, mesh: Mesh, springs: Springs) {
    const terms = {
      mesh,
      springs,
      components: componentsOf(conditions),
      moduli: moduliOf(conditions),
      scale: 1,
    };
    this.arena = arena;
    this.mesh = mesh;
    this.unit = stiffnessUnit(conditions, mesh);
    this.multigrid = CutMultigrid.over(arena, terms);
    this.coarser = this.multigrid.coarser();
    this.stiffness = this.multigrid.levels[0];
    this.primitives = new Primitives(arena, mesh.nodeCount);
  }

  /** Solves from a guess, or from zero. An absolute tolerance and a ceiling are in the problem's units. */
  solve(load: NodalField, stopping: Stopping, guess?: NodalField): Promise<Solution> {
    const size = sizeOf(load);
    this.upload(load, 1 / size, 'load');
    if (guess) this.upload(guess, this.unit / size, 'x');
    else this.arena.backend.clear(this.stiffness.vector('x'));
    return this.iterate(this.multigrid, size, stopping);
  }

  /** Solves on the mesh of twice the spacing. */
  async solveCoarse(load: NodalField, stopping: Stopping): Promise<Omit<NestedSolution, 'fine'>> {
    const { multigrid, coarser, arena } = this;
    const size = sizeOf(load);
    const [fine, coarse] = multigrid.levels;
    multigrid.restrict(0, this.upload(load, 1 / size, 'load'), coarse.vector('load'));
    for (const level of [fine, coarse]) arena.backend.clear(level.vector('x'));
    const first = await this.iterate(coarser, size, stopping);
    multigrid.interpolate(0, coarse.vector('x'), fine.vector('x'));
    const lifted = await this.download(fine.vector('x'), size / this.unit);
    return { coarse: first, lifted };
  }

  /** Solves there, and from there on this mesh. */
  async solveNested(load: NodalField, stopping: Stopping): Promise<NestedSolution> {
    const start = await this.solveCoarse(load, stopping);
    return { ...start, fine: await this.iterate(this.multigrid, sizeOf(load), stopping) };
  }

  /** K·u, with rigid regions but without the springs to ground. */
  internalForces(u: NodalField): Promise<NodalField> {
    const { stiffness, arena, mesh } = this;
    const size = u.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
    const [x, result] = [this.upload(u, 1 / size, 'x'), stiffness.vector('load')];
    const ones = arena.upload(new Float32Array(mesh.count).fill(1));
    stiffness.multiplyWeighted(x, stiffness.terms.moduli, ones, result);
    stiffness.addCoupled(1, x, result);
    return this.download(result, size * this.unit);
  }

  /** Puts scale·field in the stiffness's vector of that name. */
  upload(field: NodalField, scale: number, name: string): DeviceArray {
    const vector = this.stiffness.vector(name);
    this.arena.backend.write(vector, this.padded(field, scale));
    return vector;
  }

  /** scale·field as a level's vectors hold it. */
  padded(field: NodalField, scale: number, { variant, words } = this.stiffness): Float32Array {
    const [stride, { components }] = [strideOf(variant), variant];
    const padded = new Float32Array(words);
    for (let from = 0, to = 0; from < field.length; to += stride) {
      for (let k = 0; k < components; k++) padded[to + k] = scale * field[from++];
    }
    return padded;
  }

  async download(
    vector: DeviceArray,
    scale: number,
    { variant, counts } = this.stiffness,
  ): Promise<NodalField> {
    const padded = new Float32Array(await this.arena.backend.read(vector));
    const [stride, { components }] = [strideOf(variant), variant];
    const field = new Float32Array(components * counts.nodes);
    for (let from = 0, to = 0; to < field.length; from += stride) {
      for (let k = 0; k < components; k++) field[to++] = scale * padded[from + k];
    }
    return field;
  }

  private async iterate(
    multigrid: CutMultigrid,
    size: number,
    stopping: Stopping,
  ): Promise<Solution> {
    const { arena, primitives, solvers } = this;
    const [level] = multigrid.levels;
    const solver = solvers.get(multigrid) ?? new ConjugateGradients(arena, primitives, multigrid);
    solvers.set(multigrid, solver);
    const work = size ** 2 / this.unit;
    const { absolute = 0, ceiling = Infinity } = stopping;
    const { energy, iterations } = await solver.solve(
      (result) => arena.backend.copy(level.vector('load'), result),
      level.vector('x'),
      { ...stopping, absolute: absolute / Math.sqrt(work), ceiling: ceiling / work },
    );
    const u = await this.download(level.vector('x'), size / this.unit, level);
    return { mesh: level.terms.mesh, u, energy: energy * work, iterations };
  }
}

/** Σ|f|, or 1 for no load. */
export function sizeOf(load: NodalField): number {
  let sum = 0;
  for (let i = 0; i < load.length; i++) sum += Math.abs(load[i]);
  return sum || 1;
}
