import { Arena } from '../backend/arena.ts';
import type { Backend } from '../backend/backend.ts';
import { HewnError } from '../errors.ts';
import { discretize } from '../fem/analysis.ts';
import type { Assembly } from '../fem/assembly.ts';
import { carrier } from '../fem/carry.ts';
import { solveCase } from '../fem/lifting.ts';
import { gradientAt, interpolate, type Mesh } from '../fem/mesh.ts';
import { moduliOf, type CutSystem, type NodalField, type Solution } from '../fem/system.ts';
import type { Boundary } from '../geometry/boundary.ts';
import type { Conditions } from '../grid/conditions.ts';
import type { Grid } from '../grid/grid.ts';
import type { Eigenproblem } from '../modes/eigenproblem.ts';
import { Structure, type Modes, type ModeSearch } from '../modes/structure.ts';
import type { Moduli } from '../solver/operator.ts';
import { surfacePointsOf, type SurfacePoints } from './surface-points.ts';

export type Cost = Readonly<Record<'solves' | 'iterations' | 'cellsSolved', number>>;

export interface StateOptions {
  readonly conditions: Conditions;
  readonly lattice: Grid;
  readonly signal?: AbortSignal;
}

/** Of the solves, in the energy norm. A value has a state's error, and only a gradient an adjoint's. */
const [STATE_TOLERANCE, ADJOINT_TOLERANCE] = [2e-4, 1e-2];
/** A trial whose compliance surely is this many times the last one's has lost a member. */
const HOPELESS = 10;

/** One shape, with the solves that its responses share. */
export class ShapeState {
  readonly conditions: Conditions;
  readonly boundary: Boundary;
  readonly arena: Arena;
  readonly assembly: Assembly;
  readonly system: CutSystem;
  private cost = { solves: 0, iterations: 0, cellsSolved: 0 };
  private readonly signal?: AbortSignal;
  /** By name. Those of the last shape are the guesses. */
  private readonly solutions = new Map<string, Solution>();
  private readonly earlier: ReadonlyMap<string, Solution>;
  private readonly carriers = new Map<Mesh, (field: NodalField) => NodalField>();
  private readonly gradients = new Map<NodalField, Float32Array>();
  private modal?: Structure;
  private points?: SurfacePoints;

  /** `last` is a nearby shape on the same lattice. */
  constructor(
    backend: Backend,
    { conditions, lattice, signal }: StateOptions,
    boundary: Boundary,
    last?: ShapeState,
  ) {
    this.conditions = conditions;
    this.boundary = boundary;
    this.signal = signal;
    this.earlier = new Map([...(last?.earlier ?? []), ...(last?.solutions ?? [])]);
    this.arena = new Arena(backend);
    try {
      ({ assembly: this.assembly, system: this.system } = discretize(
        this.arena,
        conditions,
        boundary,
        lattice,
      ));
    } catch (error) {
      this.arena.release();
      throw error;
    }
  }

  get mesh(): Assembly['mesh'] {
    return this.assembly.mesh;
  }

  get structure(): Structure {
    return (this.modal ??= new Structure(this.arena, this));
  }

  get surface(): SurfacePoints {
    return (this.points ??= surfacePointsOf(this.mesh, this.boundary));
  }

  /** Of the load cases that have been solved for, with their weights. */
  get compliance(): number {
    return this.conditions.cases.reduce(
      (sum, { weight }, index) => sum + weight * (this.solutions.get(`case ${index}`)?.energy ?? 0),
      0,
    );
  }

  /** What a cell of the lattice holds, in the problem's units. */
  get cellVolume(): number {
    return this.conditions.thickness * this.mesh.lattice.cellSize ** this.mesh.dimension;
  }

  /** What its solves have cost since this was last asked. */
  takeCost(): Cost {
    const { cost } = this;
    this.cost = { solves: 0, iterations: 0, cellsSolved: 0 };
    return cost;
  }

  /** The displacements under a load case. */
  async solution(index: number): Promise<Solution> {
    const name = `case ${index}`;
    const ceiling = HOPELESS * (this.earlier.get(name)?.energy ?? Infinity);
    const stopping = { tolerance: STATE_TOLERANCE, ceiling, signal: this.signal };
    return (
      this.solutions.get(name) ??
      this.keep(name, await solveCase(this, index, stopping, this.guess(name)))
    );
  }

  /** K⁻¹·load. The name finds the last shape's, to set out from. */
  async adjoint(name: string, load: NodalField): Promise<NodalField> {
    const stopping = { tolerance: ADJOINT_TOLERANCE, signal: this.signal };
    return this.keep(name, await this.system.solve(load, stopping, this.guess(name))).u;
  }

  /** It throws if they do not converge, as a solve does. */
  async modesOf(problem: Eigenproblem, search: Omit<ModeSearch, 'depth'>): Promise<Modes> {
    const modes = await this.structure.modesOf(problem, {
      ...search,
      depth: 0,
      signal: this.signal,
    });
    this.cost.solves += search.wanted;
    this.cost.iterations += modes.cycles;
    this.cost.cellsSolved += search.wanted * this.mesh.count;
    if (!modes.converged) throw new HewnError('solver', 'The eigen-solver did not converge.');
    return modes;
  }

  /** A field of the last shape on this one's mesh, if it had one of that name. */
  guess(name: string): NodalField | undefined {
    const last = this.earlier.get(name);
    if (!last) return undefined;
    const carry = this.carriers.get(last.mesh) ?? carrier(last.mesh, this.mesh);
    this.carriers.set(last.mesh, carry);
    return carry(last.u);
  }

  /** scale·ε(a):C:ε(b) at each surface point, for a law C and cells of unit size. */
  strainProducts(
    a: NodalField,
    b: NodalField,
    { lame, shear }: Moduli,
    scale: number,
  ): Float32Array {
    const [p, q] = [this.gradientsOf(a), this.gradientsOf(b)];
    const products = new Float32Array(this.surface.count);
    for (let point = 0, at = 0; point < products.length; point++, at += 6) {
      const normal = p[at] * q[at] + p[at + 1] * q[at + 1] + p[at + 2] * q[at + 2];
      const skew = p[at + 3] * q[at + 3] + p[at + 4] * q[at + 4] + p[at + 5] * q[at + 5];
      const traces = (p[at] + p[at + 1] + p[at + 2]) * (q[at] + q[at + 1] + q[at + 2]);
      products[point] = scale * (lame * traces + shear * (2 * normal + skew));
    }
    return products;
  }

  /** The gradient density of λᵀ(weightFactor·f − K·u), at fixed λ and u. Of f, only the weight changes. */
  residualDensity(
    index: number,
    u: NodalField,
    adjoint: NodalField,
    weightFactor = 1,
  ): Float32Array {
    const { conditions, mesh, surface } = this;
    const density = this.strainProducts(u, adjoint, moduliOf(conditions), -this.system.unit);
    const { bodyForce } = conditions.cases[index];
    const value = new Float64Array(mesh.dimension);
    for (let point = 0; bodyForce && point < surface.count; point++) {
      interpolate(
        mesh,
        adjoint,
        surface.elements[point],
        surface.locals.subarray(3 * point),
        value,
      );
      for (let k = 0; k < value.length; k++)
        density[point] += weightFactor * this.cellVolume * bodyForce[k] * value[k];
    }
    return density;
  }

  private keep(name: string, solution: Solution): Solution {
    this.solutions.set(name, solution);
    this.cost.solves++;
    this.cost.iterations += solution.iterations;
    this.cost.cellsSolved += this.mesh.count;
    return solution;
  }

  /** At each surface point: εxx, εyy, εzz and the three shear angles. */
  private gradientsOf(field: NodalField): Float32Array {
    let strains = this.gradients.get(field);
    if (strains) return strains;
    const { count, elements, locals } = this.surface;
    const [local, g] = [new Float64Array(3), new Float64Array(9)];
    strains = new Float32Array(6 * count);
    for (let point = 0, at = 0; point < count; point++, at += 6) {
      for (let k = 0; k < 3; k++) local[k] = locals[3 * point + k];
      gradientAt(this.mesh, field, elements[point], local, g);
      for (let k = 0; k < 3; k++) strains[at + k] = g[4 * k];
      strains[at + 3] = g[1] + g[3];
      strains[at + 4] = g[2] + g[6];
      strains[at + 5] = g[5] + g[7];
    }
    this.gradients.set(field, strains);
    return strains;
  }
}
