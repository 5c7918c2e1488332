import type { Arena } from '../backend/arena.ts';
import type { DeviceArray } from '../backend/backend.ts';
import type { Discretized } from '../fem/analysis.ts';
import type { Mesh } from '../fem/mesh.ts';
import type { CutMultigrid } from '../fem/multigrid.ts';
import type { NodalField } from '../fem/system.ts';
import { DevicePencil } from '../solver/device-pencil.ts';
import { lobpcg, type Eigenpairs, type EigenStopping, type Pencil } from '../solver/lobpcg.ts';
import { inertiaOfMasses } from './carried-masses.ts';
import { carry, nearestElements, restrict } from './carry.ts';
import {
  coarsenProblem,
  scaledCoefficients,
  type Eigenproblem,
  type Family,
} from './eigenproblem.ts';
import { PlatePencil } from './plate-pencil.ts';
import { Plate } from './plate.ts';
import { startingBlock } from './start.ts';

/** The lowest modes of one family, on one mesh. */
export interface Modes extends Pick<Eigenpairs<unknown>, 'iterations' | 'cycles' | 'converged'> {
  readonly family: Family;
  readonly mesh: Mesh;
  /** μ = 1/ω² or 1/λ, from the largest down. Those beyond the wanted ones are rough. */
  readonly values: readonly number[];
  /** With φᵀKφ = 1. A plate's components are as in plate.ts. */
  readonly shapes: readonly NodalField[];
}

export interface ModeSearch extends Omit<EigenStopping, 'floor'> {
  readonly family: Family;
  /** The level of the multigrid. 0 is the finest. */
  readonly depth: number;
  /** Modes of a coarser level, or of a shape much like this one. */
  readonly start?: Modes;
}

/** Vectors in the block beyond the wanted ones. They catch a mode that the start ranks too high. */
const GUARDS = 2;

/** A pencil, and the ways to and from its vectors. */
interface Space<Vector> {
  readonly pencil: Pencil<Vector>;
  readonly upload: (field: NodalField) => Vector;
  readonly download: (vector: Vector, scale: number) => NodalField | Promise<NodalField>;
}

/** A shape that is ready to be solved, with the eigenproblems of each level of its multigrid. */
export class Structure {
  /** Finest first. */
  readonly meshes: readonly Mesh[];
  /** A plate's modes are mostly the lowest, and finding them first spares work on the others. */
  readonly families: readonly Family[];
  private readonly arena: Arena;
  private readonly discretized: Pick<Discretized, 'assembly' | 'system'>;
  private readonly plates: Plate[] = [];

  constructor(arena: Arena, discretized: Pick<Discretized, 'assembly' | 'system'>) {
    this.arena = arena.child();
    this.discretized = discretized;
    this.meshes = discretized.system.multigrid.levels.map(({ terms }) => terms.mesh);
    this.families = discretized.assembly.conditions.isPlate ? ['plate', 'solid'] : ['solid'];
  }

  /** For each element of one level, that of a coarser one which it is part of. */
  ancestors(from: number, to: number): Uint32Array {
    return this.discretized.system.multigrid.descents.slice(from, to).reduce(
      (elements, { parents }) => elements.map((element) => parents[element]),
      new Uint32Array(this.meshes[from].count).map((_, element) => element),
    );
  }

  /** The problem is given on the finest level. */
  async modesOf(problem: Eigenproblem, search: ModeSearch): Promise<Modes> {
    const { assembly, system } = this.discretized;
    const { family, depth, wanted, relevant } = search;
    const mesh = this.meshes[depth];
    const here = system.multigrid.descents
      .slice(0, depth)
      .reduce(
        (fine, { parents }, at) => coarsenProblem(fine, this.meshes.slice(at), parents),
        problem,
      );
    const coefficients = scaledCoefficients(here, mesh, assembly.conditions.thickness, system.unit);
    const scale = (system.unit * problem.floor) ** -0.5;
    const carried = (problem.kind === 'vibration' ? inertiaOfMasses(assembly, family) : []).map(
      (a) =>
        restrict(
          a.map((value) => scale * value),
          this.meshes[0],
          mesh,
          this.ancestors(0, depth),
        ),
    );
    const solve = async <Vector>({ pencil, upload, download }: Space<Vector>): Promise<Modes> => {
      const start = this.startOf(search, wanted + GUARDS).map(upload);
      const { values, vectors, ...outcome } = await lobpcg(pencil, start, {
        ...search,
        floor: 1,
        relevant: relevant && { ...relevant, rival: relevant.rival / problem.floor },
      });
      const shapes = await Promise.all(vectors.map(async (x) => download(x, system.unit ** -0.5)));
      return { family, mesh, values: values.map((mu) => mu * problem.floor), shapes, ...outcome };
    };
    try {
      return await (family === 'plate'
        ? solve(this.plateSpace(depth, coefficients, carried))
        : solve(this.solidSpace(depth, problem, coefficients, carried)));
    } finally {
      this.arena.release();
    }
  }

  /** The given modes, but the last vector is always noise. */
  private startOf({ family, depth, start }: ModeSearch, size: number): NodalField[] {
    const {
      assembly: { isHeld },
      system,
    } = this.discretized;
    const mesh = this.meshes[depth];
    let known: NodalField[] = [];
    if (start) {
      const level = this.meshes.indexOf(start.mesh);
      const hosts =
        level < depth ? nearestElements(mesh, start.mesh) : this.ancestors(depth, level);
      known = carry(
        start.shapes.slice(0, size - 1),
        start.mesh,
        mesh,
        hosts,
        Math.sqrt(system.unit),
      );
    }
    const loose = isHeld.includes(0) ? this.ancestors(0, depth).filter((_, i) => !isHeld[i]) : [];
    return startingBlock(mesh, family === 'plate' ? 3 : mesh.dimension, known, size, loose);
  }

  private solidSpace(
    depth: number,
    { kind }: Eigenproblem,
    coefficients: Float32Array,
    carried: readonly NodalField[],
  ): Space<DeviceArray> {
    const { arena } = this;
    const { system } = this.discretized;
    let multigrid: CutMultigrid = system.multigrid;
    for (let at = 0; at < depth; at++) multigrid = multigrid.coarser();
    const [level] = multigrid.levels;
    const upload = (field: NodalField): DeviceArray => arena.upload(system.padded(field, 1, level));
    const onDevice = arena.upload(coefficients);
    return {
      pencil: new DevicePencil(
        arena,
        multigrid,
        (x, result) =>
          kind === 'vibration'
            ? level.multiplyMass(x, onDevice, result)
            : level.multiplyStressed(x, onDevice, result),
        carried.map(upload),
      ),
      upload,
      download: (vector, scale) => system.download(vector, scale, level),
    };
  }

  private plateSpace(
    depth: number,
    coefficients: Float32Array,
    carried: readonly NodalField[],
  ): Space<Float64Array> {
    const { assembly, system } = this.discretized;
    const { terms } = system.multigrid.levels[depth];
    const plate = (this.plates[depth] ??= new Plate(terms, assembly.conditions.thickness));
    return {
      pencil: new PlatePencil(plate, terms.mesh, coefficients, carried),
      upload: (field) => Float64Array.from(field),
      download: (vector, scale) => Float32Array.from(vector.map((value) => scale * value)),
    };
  }
}
