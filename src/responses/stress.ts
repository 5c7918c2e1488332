import { volumeOf } from '../cut/elements.ts';
import { toGlobal } from '../fem/mesh.ts';
import { recoverStress } from '../fem/recovery.ts';
import { flatAxesOf } from '../fem/regions.ts';
import { patchesOf, singularZone, surfaceMeans } from '../fem/surface-stress.ts';
import { moduliOf } from '../fem/system.ts';
import { measure } from '../geometry/measure.ts';
import type { Conditions } from '../grid/conditions.ts';
import type { Moduli } from '../solver/operator.ts';
import { AggregationWeights } from './aggregation-weights.ts';
import { verifiedLimit, type Constraint, type Reading, type Verdict } from './response.ts';
import type { ShapeState } from './state.ts';

/** The norm's exponent at the start of a descent, and at its end. */
const POWERS = [4, 12];
/** Next to a support the stress may be this many times the limit. */
const AT_SUPPORTS = 1.25;
/** The least and the most weight of a place. */
const WEIGHTS = [0.4, 30] as const;
/** The weights follow this power of the stress, for each unit of the exponent. */
const GAIN = 0.5;
/** A place's weight settles where its stress is this share of the limit. */
const AIM = 0.97;
/** The bounds on the ratio to that aim which one round heeds. Late in a descent, weights fall slowly or not at all. */
const [FALLS, RISE] = [[0.88, 0.96, 1], 1.2];
/** The progress from which weights adapt, from which they fall slowly, and from which the peak itself is steered. */
const [EARLY, MIDWAY, LATE] = [0.15, 0.5, 0.9];
/** The first guess of the surface's stress over the elements' mean, and the gain with which it is corrected. */
const [SURFACE_EXCESS, EXCESS_GAIN] = [1.1, 0.35];

/** An element's stress is spread over this share of its void too. A sliver's own is noise. */
const SLIVER = 0.08;
const diluted = (volume: number): number => volume + SLIVER * (1 - volume);

/** The stress that counts, over the limit, at points of the surface. */
interface SurfaceStress {
  readonly points: Float64Array;
  readonly ratios: Float32Array;
}

/** The isotropic law whose ε:C:ε is the square of the von Mises stress, for a unit modulus. */
function vonMisesLaw(conditions: Conditions): Moduli {
  const { lame, shear } = moduliOf(conditions);
  const d = conditions.grid.cells.length;
  return {
    lame: 1.5 * lame * (4 * shear + d * lame) - (d * lame + 2 * shear) ** 2 / 2,
    shear: 3 * shear ** 2,
  };
}

/**
 * The share of the stress at a point that counts. It is less next to a support, and none if that is
 * a point or an edge, or lies in what is kept solid: no shape can do much about those.
 */
function relevance(conditions: Conditions): (point: ArrayLike<number>, first: number) => number {
  const supports = conditions.supports.map((support) => ({
    ...support,
    members: support.members.filter((member) => flatAxesOf(member).length > 1),
  }));
  const [isNear, isSingular] = [
    singularZone(conditions),
    singularZone({ ...conditions, supports }),
  ];
  const isKept = (x: number, y: number, z: number): boolean =>
    conditions.keepSolid.members.some(
      (member) => member.distance(x, y, z) < conditions.grid.cellSize / 2,
    );
  return (p, i) => {
    const [x, y, z] = [p[i], p[i + 1], p[i + 2]];
    return !isNear(x, y, z) ? 1 : isSingular(x, y, z) || isKept(x, y, z) ? 0 : 1 / AT_SUPPORTS;
  };
}

/**
 * The peak von Mises stress of one load case over its limit. The peak jumps from place to place, so
 * the steps see S = Σ w·V·sᵖ in its stead, with s each element's root mean square stress. Between
 * rounds the weights w grow where the surface stress stays high, and (log S)/p is shifted to the peak.
 */
export class StressLimit implements Constraint {
  readonly margin = 0.012;
  penalty: Constraint['penalty'];
  private readonly limit: NonNullable<Conditions['stressLimit']>;
  private readonly index: number;
  private readonly name: string;
  private readonly law: Moduli;
  private readonly relevanceAt: ReturnType<typeof relevance>;
  private readonly weights: AggregationWeights;
  private power = POWERS[0];
  private shift = 0;
  private excess = Math.log(SURFACE_EXCESS);
  private progress = 0;

  constructor(
    conditions: Conditions,
    limit: NonNullable<Conditions['stressLimit']>,
    index: number,
  ) {
    this.limit = limit;
    this.index = index;
    this.name = conditions.cases[index].name;
    this.law = vonMisesLaw(conditions);
    this.relevanceAt = relevance(conditions);
    this.weights = new AggregationWeights(conditions.grid);
  }

  async read(state: ShapeState): Promise<Reading> {
    const { index, law, power, limit } = this;
    const { mesh, system, arena, conditions } = state;
    const { u } = await state.solution(index);
    const scale = conditions.modulus / mesh.lattice.cellSize / limit.max;
    const x = system.upload(u, scale, `stress ${index}`);
    const perElement = arena.allocate(mesh.count);
    system.stiffness.elementEnergies(x, law, perElement);
    const squares = new Float32Array(await arena.backend.read(perElement, 0, mesh.count));
    // Each becomes w·sᵖ⁻², which is what the derivatives need.
    const factors = this.weights.of(mesh);
    const [middle, point] = [[0.5, 0.5, 0.5], new Float64Array(3)];
    let sum = 0;
    for (let element = 0; element < mesh.count; element++) {
      const share = this.relevanceAt(toGlobal(mesh, element, middle, point), 0) ** 2;
      const volume = volumeOf(mesh, element);
      squares[element] = Math.max(squares[element] / diluted(volume), 0);
      factors[element] *= share * Math.min(share * squares[element], 1e4) ** (power / 2 - 1);
      sum += diluted(volume) * factors[element] * squares[element];
    }
    const density = async (): Promise<Float32Array> => {
      arena.backend.write(
        perElement,
        factors.map((factor) => factor / sum),
      );
      system.stiffness.multiplyWeighted(x, law, perElement, system.stiffness.vector('load'));
      const load = await system.download(system.stiffness.vector('load'), scale);
      const result = state.residualDensity(index, u, await state.adjoint(`stress ${index}`, load));
      const local = state.strainProducts(u, u, law, scale ** 2);
      state.surface.elements.forEach((element, i) => {
        result[i] +=
          (factors[element] / sum) *
          (local[i] / 2 + (1 - SLIVER) * (1 / power - 1 / 2) * squares[element]);
      });
      return result;
    };
    return { value: Math.log(sum) / power + this.shift, density };
  }

  async adapt(state: ShapeState, progress: number, verdict?: Verdict): Promise<void> {
    const { points, ratios } =
      (verdict && this.verifiedStress(verdict)) ?? (await this.ownStress(state));
    this.power = Math.min(POWERS[0] + 2 * progress * (POWERS[1] - POWERS[0]), POWERS[1]);
    const peak = ratios.reduce((most, ratio) => Math.max(most, ratio), 0);
    const highest = this.weights.highestAround(points, ratios);
    const isNew = progress !== this.progress || verdict;
    const fall = FALLS[+(progress >= MIDWAY) + +(progress >= LATE)];
    const change = (cell: number): number =>
      highest[cell] &&
      GAIN * this.power * Math.log(Math.min(Math.max(highest[cell] / AIM, fall), RISE));
    if (progress > EARLY && isNew) this.weights.scale(change, WEIGHTS);
    if (progress >= LATE && isNew) {
      const excess =
        Math.max(Math.log(peak), verdict ? this.verified(verdict) : -Infinity) + this.margin;
      this.excess += Math.min(Math.max(EXCESS_GAIN * excess, -0.1), 0.15);
    }
    this.progress = progress;
    const cells =
      measure(state.boundary).volume / state.mesh.lattice.cellSize ** state.mesh.dimension;
    this.penalty = { multiplier: 1, exponent: this.power };
    this.shift = this.excess - Math.log(cells * (1 - 1 / this.power)) / this.power;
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
    return stresses.map((stress, i) => (stress / this.limit.max) * this.relevanceAt(points, 3 * i));
  }
}
