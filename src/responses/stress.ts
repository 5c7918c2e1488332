import { volumeOf } from '../cut/elements.ts';
import { toGlobal } from '../fem/mesh.ts';
import { recoverStress } from '../fem/recovery.ts';
import { flatAxesOf } from '../fem/regions.ts';
import { patchesOf, singularZone, surfaceMeans } from '../fem/surface-stress.ts';
import { moduliOf } from '../fem/system.ts';
import { measure } from '../geometry/measure.ts';
import type { Conditions } from '../grid/conditions.ts';
import type { Moduli } from '../solver/operator.ts';
import { verifiedLimit, type Constraint, type Reading, type Verdict } from './response.ts';
import type { ShapeState } from './state.ts';
import { StressFactors, type SurfaceStress } from './stress-factors.ts';

/** The norm's exponent at the start of a descent, and at its end. A lower one would not see a fillet's peak. */
const POWERS = [4, 30];
/** Next to a support the elements' stress should stay within this many times the limit. */
const AT_SUPPORTS = 1.35;
/** The most that an element's penalty grows as a power, and not as a logarithm. One hot spot must not drown all others. */
const MOST_PENALTY = 200;
/** A place's factor settles where its stress is this share of the limit. */
const AIM = 0.95;
/** The progress from which the factors adapt. */
const EARLY = 0.15;
/** A verified peak over the limit tightens all places, by this share of the excess and at least by the second. */
const TIGHTENING = [0.3, 0.01];

/** An element's stress is spread over this share of its void too. A sliver's own is noise. */
const SLIVER = 0.08;
const diluted = (volume: number): number => volume + SLIVER * (1 - volume);

/** The isotropic law whose ε:C:ε is the square of the von Mises stress, for a unit modulus. */
function vonMisesLaw(conditions: Conditions): Moduli {
  const { lame, shear } = moduliOf(conditions);
  const d = conditions.grid.cells.length;
  return {
    lame: 1.5 * lame * (4 * shear + d * lame) - (d * lame + 2 * shear) ** 2 / 2,
    shear: 3 * shear ** 2,
  };
}

/** The share of the stress at a point that counts. It is less next to a support, and none if that is a point or an edge. */
function relevanceOf(conditions: Conditions): (point: ArrayLike<number>, first: number) => number {
  const supports = conditions.supports.map((support) => ({
    ...support,
    members: support.members.filter((member) => flatAxesOf(member).length > 1),
  }));
  const [isNear, isSingular] = [
    singularZone(conditions),
    singularZone({ ...conditions, supports }),
  ];
  return (p, i) => {
    const [x, y, z] = [p[i], p[i + 1], p[i + 2]];
    return !isNear(x, y, z) ? 1 : isSingular(x, y, z) ? 0 : 1 / AT_SUPPORTS;
  };
}

/**
 * The peak von Mises stress of one load case over its limit. The peak jumps from place to place, so
 * the steps see the penalty Σ V·(k·s)ᵖ/(p − 1) in its stead, with s each element's root mean square
 * stress. Beside the volume it is least for a bar at k·s = 1. Between rounds the factors k adapt.
 */
export class StressLimit implements Constraint {
  readonly margin = 0.012;
  penalty: Constraint['penalty'];
  private readonly limit: NonNullable<Conditions['stressLimit']>;
  private readonly index: number;
  private readonly name: string;
  private readonly law: Moduli;
  private readonly relevanceAt: ReturnType<typeof relevanceOf>;
  private readonly factors: StressFactors;
  private power = POWERS[0];
  private shift = 0;
  /** The shape's volume when the round began, in cells. */
  private cells = 1;
  private progress = 0;
  /** Added to the logarithm of every factor. */
  private tightening = 0;

  constructor(
    conditions: Conditions,
    limit: NonNullable<Conditions['stressLimit']>,
    index: number,
  ) {
    this.limit = limit;
    this.index = index;
    this.name = conditions.cases[index].name;
    this.law = vonMisesLaw(conditions);
    this.relevanceAt = relevanceOf(conditions);
    this.factors = new StressFactors(conditions.grid);
  }

  async read(state: ShapeState): Promise<Reading> {
    const { index, law, power, limit, cells } = this;
    const { mesh, system, arena, conditions } = state;
    const { u } = await state.solution(index);
    const scale = conditions.modulus / mesh.lattice.cellSize / limit.max;
    const x = system.upload(u, scale, `stress ${index}`);
    const perElement = arena.allocate(mesh.count);
    system.stiffness.elementEnergies(x, law, perElement);
    const squares = new Float32Array(await arena.backend.read(perElement, 0, mesh.count));
    const factors = this.factors.of(mesh);
    const [middle, point] = [[0.5, 0.5, 0.5], new Float64Array(3)];
    // For each element: its penalty, and 2/p times the derivative of that by its square stress.
    const [penalties, slopes] = [0, 1].map(() => new Float32Array(mesh.count));
    const held: number[] = [];
    const sums = [0, 0];
    for (let element = 0; element < mesh.count; element++) {
      const share = this.relevanceAt(toGlobal(mesh, element, middle, point), 0);
      const volume = diluted(volumeOf(mesh, element));
      const square = (squares[element] = Math.max(squares[element] / volume, 1e-12));
      const exponent =
        power *
        (Math.log(square) / 2 + (share < 1 ? Math.log(share) : factors[element] + this.tightening));
      const price = Math.min(Math.exp(exponent), MOST_PENALTY);
      penalties[element] = price * (1 + Math.max(exponent - Math.log(MOST_PENALTY), 0));
      slopes[element] = price / square;
      sums[+(share < 1)] += volume * penalties[element];
      if (share < 1) held.push(element);
    }
    // No shape may be able to relieve a support, so their part as a whole grows as a logarithm.
    const sum = sums[0] + cells * Math.log1p(sums[1] / cells);
    for (const each of [penalties, slopes])
      for (const element of held) each[element] /= 1 + sums[1] / cells;
    const density = async (): Promise<Float32Array> => {
      arena.backend.write(
        perElement,
        slopes.map((slope) => slope / sum),
      );
      system.stiffness.multiplyWeighted(x, law, perElement, system.stiffness.vector('load'));
      const load = await system.download(system.stiffness.vector('load'), scale);
      const result = state.residualDensity(index, u, await state.adjoint(`stress ${index}`, load));
      const local = state.strainProducts(u, u, law, scale ** 2);
      state.surface.elements.forEach((element, i) => {
        const spread = penalties[element] / power - (slopes[element] * squares[element]) / 2;
        result[i] += ((slopes[element] * local[i]) / 2 + (1 - SLIVER) * spread) / sum;
      });
      return result;
    };
    return { value: Math.log(sum) / power + this.shift, density };
  }

  async adapt(state: ShapeState, progress: number, verdict?: Verdict): Promise<void> {
    if (progress > EARLY && (progress > this.progress || progress === 1)) {
      const stress = (verdict && this.verifiedStress(verdict)) ?? (await this.ownStress(state));
      this.factors.update(stress, AIM * Math.exp(-this.tightening));
    }
    const excess = verdict ? this.verified(verdict) : 0;
    if (excess > 0) this.tightening += Math.max(TIGHTENING[0] * excess, TIGHTENING[1]);
    this.power = POWERS[0] * (POWERS[1] / POWERS[0]) ** progress;
    this.progress = progress;
    this.cells =
      measure(state.boundary).volume / state.mesh.lattice.cellSize ** state.mesh.dimension;
    this.penalty = { multiplier: 1, exponent: this.power };
    this.shift = -Math.log(this.cells * (1 - 1 / this.power)) / this.power;
  }

  /** Half the estimated error is kept in hand, since the analysis nears a peak from below. */
  verified(verdict: Verdict): number {
    return verifiedLimit(verdict, this.limit.path, this.name) + verdict.shape.error.stress / 2;
  }

  private async ownStress(state: ShapeState): Promise<SurfaceStress> {
    const { conditions, mesh } = state;
    const patches = patchesOf(mesh);
    const stresses = recoverStress(
      conditions,
      mesh,
      [(await state.solution(this.index)).u],
      patches,
    );
    return {
      points: patches.points,
      ratios: this.ratiosOf(
        patches.points,
        surfaceMeans(conditions, patches, stresses, patches.points)[0],
      ),
    };
  }

  private verifiedStress({ surface }: Verdict): SurfaceStress | undefined {
    const field = surface?.fields.filter(({ name }) => name.startsWith('vonMises')).at(this.index);
    return (
      surface &&
      field && { points: surface.positions, ratios: this.ratiosOf(surface.positions, field.values) }
    );
  }

  private ratiosOf(points: Float64Array, stresses: Float32Array): Float32Array {
    return stresses.map((stress, i) =>
      this.relevanceAt(points, 3 * i) < 1 ? 0 : stress / this.limit.max,
    );
  }
}
