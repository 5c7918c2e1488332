import { Vector3 } from 'three';
import type { CutCells } from '../cut/cut-cells.ts';
import { labelBodies } from '../cut/elements.ts';
import { momentWords } from '../cut/moments.ts';
import { HewnError } from '../errors.ts';
import {
  componentsOf,
  type AppliedLoad,
  type Conditions,
  type Locus,
  type SupportConditions,
} from '../grid/conditions.ts';
import type { Resultant } from '../record.ts';
import { forEachSpring, rigidBed, type Bed, type Displaced, type TensorAt } from './beds.ts';
import { meshOf, shapeValue, type Mesh } from './mesh.ts';
import { extentOf, sampleRegion } from './regions.ts';
import type { Sample, Samples } from './samples.ts';
import { diagonal, Springs } from './springs.ts';
import { stiffnessUnit, type NodalField } from './system.ts';
import { tiesOver } from './ties.ts';
import { tractionOf, type Traction } from './tractions.ts';

/** The shape has no material where it is loaded, or none that joins that place to a support. */
export class Unsupported extends HewnError {
  constructor(where: string, cause: string) {
    super('input', `${where}: ${cause}`, { where });
  }
}

/** A problem's supports and loads, laid on one shape. */
export class Assembly {
  readonly conditions: Conditions;
  readonly mesh: Mesh<CutCells>;
  /** In the device's units. */
  readonly springs: Springs;
  private readonly whole: Assembly;
  /** Those of the supports come first. */
  readonly beds: readonly Bed[];
  private readonly samples: Map<Locus, Samples>;
  private readonly tractions = new Map<Locus, Traction>();
  private held?: Uint8Array;

  /**
   * If the cells are a window of a shape, `whole` is the assembly of all of it. In heat they may be
   * its very mesh, to add convection on the surface that is `exposed`.
   */
  constructor(conditions: Conditions, cells: CutCells, whole?: Assembly, exposed?: Samples) {
    const twin = cells === whole?.mesh ? whole : undefined;
    this.conditions = conditions;
    this.mesh = twin?.mesh ?? meshOf(cells);
    this.samples = twin?.samples ?? new Map<Locus, Samples>();
    this.whole = whole ?? this;
    const { rigid = [] } = conditions;
    // A window may hold only some of a rigid region, and is given its motion.
    const given = whole
      ? rigid.map((locus) => ({ samples: this.samplesOf(locus), tensorAt: rigidBed({ axes: 7 }) }))
      : [];
    this.beds = [
      ...[...conditions.supports, ...conditions.springs].map((each) => this.bedOf(each)),
      ...(exposed ? [{ samples: exposed, tensorAt: this.filmOf(conditions.film ?? 0) }] : []),
      ...given,
    ];
    this.springs = new Springs(cells.count, this.mesh.dimension, componentsOf(conditions));
    for (const { samples, tensorAt } of this.beds) {
      samples.forEach(({ element, local, point, weight }) =>
        this.springs.add(element, local, tensorAt(point), weight),
      );
    }
    for (const locus of whole ? [] : rigid) {
      this.measureOf(locus);
      this.springs.ties.push(tiesOver(this.samplesOf(locus)));
    }
  }

  samplesOf(locus: Locus): Samples {
    const samples = this.samples.get(locus) ?? sampleRegion(this.mesh, locus, this.conditions);
    this.samples.set(locus, samples);
    return samples;
  }

  /** The nodal forces of a load case. */
  loadOf(index: number): NodalField {
    const { loads, bodyForce } = this.conditions.cases[index];
    const forces = this.emptyField();
    for (const load of loads) {
      const { whole } = this;
      if (!whole.tractions.has(load)) {
        whole.measureOf(load);
        whole.tractions.set(load, tractionOf(load, whole.samplesOf(load), whole.unitOf(load)));
      }
      this.addTraction(load, whole.tractions.get(load) as Traction, forces);
    }
    if (bodyForce) this.addWeight(bodyForce, forces);
    return forces;
  }

  /** The nodal forces of one load, on a whole shape. */
  forcesOf(load: AppliedLoad): NodalField {
    this.measureOf(load);
    const traction = tractionOf(load, this.samplesOf(load), this.unitOf(load));
    return this.addTraction(load, traction, this.emptyField());
  }

  /** The forces whose work is a region's mean displacement along a vector. */
  meanAlong(locus: Locus, direction: ArrayLike<number>): NodalField {
    const even = new Vector3(direction[0], direction[1], direction[2] ?? 0).divideScalar(
      this.measureOf(locus),
    );
    return this.addTraction(locus, (_, result) => result.copy(even), this.emptyField());
  }

  /** S·(ū − u), the forces of all springs on a state or on a part at rest, and twice their energy. */
  pullOf(index: number, u = this.emptyField()): { forces: NodalField; energy: number } {
    const forces = new Float64Array(u.length);
    let energy = 0;
    this.forEachSpring(index, { u }, (_, sample, force, stretch) => {
      energy += force.dot(stretch);
      this.share(sample, force, forces);
    });
    return { forces: Float32Array.from(forces), energy };
  }

  /** In a window, the forces that make its part of each rigid region follow a field. */
  holdingTo(field: NodalField): NodalField {
    const forces = this.emptyField();
    const first = this.beds.length - (this.conditions.rigid?.length ?? 0);
    if (first === this.beds.length) return forces;
    this.forEachSpring(0, { u: field }, (bed, sample, force) => {
      if (bed >= first) this.share(sample, force.negate(), forces);
    });
    return forces;
  }

  /** What each support puts on the part in a load case. In heat the force's first component is a power. */
  reactionsTo(state: Displaced, index: number): Resultant[] {
    return this.forcesOfBeds(state, index).slice(0, this.conditions.supports.length);
  }

  /** The same of every bed: of a mechanism's ports, and of convection, too. */
  forcesOfBeds(state: Displaced, index: number): Resultant[] {
    const { dimension } = this.mesh;
    const sums = this.beds.map(() => [new Vector3(), new Vector3()]);
    const arm = new Vector3();
    this.forEachSpring(index, state, (bed, { point }, force) => {
      sums[bed][0].add(force);
      sums[bed][1].add(arm.fromArray(point).cross(force));
    });
    return sums.map(([force, moment]) => ({
      force: force.toArray().slice(0, dimension),
      moment: moment.toArray().slice(dimension === 2 ? 2 : 0),
    }));
  }

  /** For each element, 1 if material joins it to a spring. */
  get isHeld(): Uint8Array {
    if (this.held) return this.held;
    const { labels, count } = labelBodies(this.mesh);
    const bodies = new Uint8Array(count);
    this.springs.entries.forEach((entry, element) => (bodies[labels[element]] ||= +(entry > 0)));
    return (this.held = Uint8Array.from(labels, (body) => bodies[body]));
  }

  private emptyField(): NodalField {
    return new Float32Array(componentsOf(this.conditions) * this.mesh.nodeCount);
  }

  /** What a unit of a sample's weight measures. */
  private unitOf(locus: Locus): number {
    return this.conditions.thickness * this.mesh.lattice.cellSize ** extentOf(locus);
  }

  private measureOf(locus: Locus): number {
    const { measure } = this.samplesOf(locus);
    if (measure > 0) return measure * this.unitOf(locus);
    throw new Unsupported(locus.path, 'the shape has no material there');
  }

  private bedOf(support: Locus & Partial<SupportConditions>): Bed {
    const [samples, { stiffness, coefficient }] = [this.samplesOf(support), support];
    if (coefficient) return { samples, tensorAt: this.filmOf(coefficient) };
    if (!stiffness) return { samples, tensorAt: rigidBed({ axes: 0, ...support }) };
    const share =
      this.unitOf(support) /
      this.whole.measureOf(support) /
      stiffnessUnit(this.conditions, this.mesh);
    const tensor = diagonal(stiffness.map((part) => share * part));
    return { samples, tensorAt: () => tensor };
  }

  /** Biot's number of an element. */
  private filmOf(coefficient: number): TensorAt {
    const tensor = diagonal([(coefficient * this.mesh.lattice.cellSize) / this.conditions.modulus]);
    return () => tensor;
  }

  private forEachSpring(
    index: number,
    state: Displaced,
    visit: Parameters<typeof forEachSpring>[4],
  ): void {
    const { mesh, beds, conditions } = this;
    const { moves } = conditions.cases[index];
    forEachSpring(mesh, beds, { moves, unit: stiffnessUnit(conditions, mesh) }, state, visit);
  }

  /** Adds a force at a point to the corners of its element. */
  private share(
    { element, local }: Sample,
    force: Vector3,
    forces: NodalField | Float64Array,
  ): void {
    const [{ corners, dimension }, components] = [this.mesh, componentsOf(this.conditions)];
    for (let corner = 0; corner < 1 << dimension; corner++) {
      const first = components * corners[(element << dimension) + corner];
      const share = shapeValue(corner, local);
      for (let k = 0; k < components; k++) forces[first + k] += share * force.getComponent(k);
    }
  }

  private addTraction(locus: Locus, traction: Traction, forces: NodalField): NodalField {
    const [unit, value, { isHeld }] = [this.unitOf(locus), new Vector3(), this];
    this.samplesOf(locus).forEach((sample) => {
      if (!isHeld[sample.element]) {
        throw new Unsupported(
          locus.path,
          'acts on a piece of the shape that no material joins to a support',
        );
      }
      this.share(sample, traction(sample, value).multiplyScalar(unit * sample.weight), forces);
    });
    return forces;
  }

  /** ∫ Nₐ·b, from the moments of first order along each axis. A loose piece has fallen off. */
  private addWeight(bodyForce: readonly number[], forces: NodalField): void {
    const { count, corners, kinds, moments, dimension, lattice } = this.mesh;
    const [words, each, { isHeld }] = [momentWords(dimension), 1 << dimension, this];
    const unit = (this.conditions.thickness * lattice.cellSize ** dimension) / each;
    for (let element = 0; element < count; element++) {
      for (let corner = 0; isHeld[element] && corner < each; corner++) {
        let share = 0;
        for (let mode = 0; mode < each; mode++) {
          const moment =
            moments[words * kinds[element] + (mode & 1) + 2 * (mode & 2) + 3 * (mode & 4)];
          // 0x96 has a bit for each set of axes of odd size.
          share += (0x96 >> (mode & ~corner)) & 1 ? -moment : moment;
        }
        const first = dimension * corners[each * element + corner];
        for (let k = 0; k < dimension; k++) forces[first + k] += unit * share * bodyForce[k];
      }
    }
  }
}
