import { Matrix3, Vector3 } from 'three';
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
import { rigidBed, type TensorAt } from './beds.ts';
import { interpolate, meshOf, shapeValue, type Mesh } from './mesh.ts';
import { extentOf, sampleRegion } from './regions.ts';
import type { Samples } from './samples.ts';
import { diagonal, Springs } from './springs.ts';
import { stiffnessUnit, type NodalField } from './system.ts';
import { tractionOf, type Traction } from './tractions.ts';

type Bed = Locus & Partial<SupportConditions>;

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
  private readonly samples = new Map<Locus, Samples>();
  private readonly tractions = new Map<Locus, Traction>();
  private held?: Uint8Array;

  /** If the cells are a window of a shape, `whole` is the assembly of all of it. */
  constructor(conditions: Conditions, cells: CutCells, whole?: Assembly) {
    this.conditions = conditions;
    this.mesh = meshOf(cells);
    this.whole = whole ?? this;
    this.springs = new Springs(cells.count, this.mesh.dimension, componentsOf(conditions));
    for (const support of conditions.supports) this.addSprings(support);
    for (const spring of conditions.springs) this.addSprings(spring);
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

  /** What each support puts on the part. */
  reactionsTo(u: NodalField): Resultant[] {
    const { mesh, conditions } = this;
    const unit = stiffnessUnit(conditions, mesh);
    const [moved, tensor] = [new Float64Array(componentsOf(conditions)), new Matrix3()];
    return conditions.supports.map((support) => {
      const [force, moment, part, arm] = [0, 1, 2, 3].map(() => new Vector3());
      const tensorAt = this.bedOf(support);
      this.samplesOf(support).forEach(({ element, local, point, weight }) => {
        const [x, y = 0, z = 0] = interpolate(mesh, u, element, local, moved);
        part
          .set(x, y, z)
          .applyMatrix3(tensor.fromArray(tensorAt(point)))
          .multiplyScalar(-unit * weight);
        force.add(part);
        moment.add(arm.fromArray(point).cross(part));
      });
      return {
        force: force.toArray().slice(0, mesh.dimension),
        moment: moment.toArray().slice(mesh.dimension === 2 ? 2 : 0),
      };
    });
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

  /** In the device's units, for a unit of a sample's weight. */
  private bedOf(bed: Bed): TensorAt {
    if (!bed.stiffness) return rigidBed({ axes: 0, ...bed });
    const share =
      this.unitOf(bed) / this.whole.measureOf(bed) / stiffnessUnit(this.conditions, this.mesh);
    const tensor = diagonal(bed.stiffness.map((stiffness) => share * stiffness));
    return () => tensor;
  }

  private addSprings(bed: Bed): void {
    const tensorAt = this.bedOf(bed);
    this.samplesOf(bed).forEach(({ element, local, point, weight }) =>
      this.springs.add(element, local, tensorAt(point), weight),
    );
  }

  private addTraction(locus: Locus, traction: Traction, forces: NodalField): NodalField {
    const { corners, dimension } = this.mesh;
    const [components, unit, value, { isHeld }] = [
      componentsOf(this.conditions),
      this.unitOf(locus),
      new Vector3(),
      this,
    ];
    this.samplesOf(locus).forEach((sample) => {
      if (!isHeld[sample.element]) {
        throw new Unsupported(
          locus.path,
          'acts on a piece of the shape that no material joins to a support',
        );
      }
      traction(sample, value).multiplyScalar(unit * sample.weight);
      for (let corner = 0; corner < 1 << dimension; corner++) {
        const first = components * corners[(sample.element << dimension) + corner];
        const share = shapeValue(corner, sample.local);
        for (let k = 0; k < components; k++) forces[first + k] += share * value.getComponent(k);
      }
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
