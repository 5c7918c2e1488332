import { moduliOf, type NodalField } from '../fem/system.ts';
import type { Eigenproblem, Family } from '../modes/eigenproblem.ts';
import { SHEAR_FACTOR, shearOf } from '../modes/plate.ts';
import type { Modes } from '../modes/structure.ts';
import type { Reading, Response } from './response.ts';
import type { ShapeState } from './state.ts';

/** A mode with φᵀKφ = 1, and the derivative of a response by its μ = φᵀBφ. */
export interface WeightedMode {
  readonly family: Family;
  readonly shape: NodalField;
  readonly value: number;
  readonly weight: number;
}

/** One eigenproblem B·φ = μ·K·φ of a state. */
export interface Posed {
  readonly problem: Eigenproblem;
  /** The gradient density of Σ weight·φᵀBφ, at fixed φ. */
  densityOf(modes: readonly WeightedMode[]): Promise<Float32Array>;
}

/** The norm's exponent at the start of a descent, and at its end. */
const POWERS = [10, 30];
/** A mode with less than this share of the lowest one's weight need not converge. */
const NEGLIGIBLE = 3e-3;
const TOLERANCE = 0.01;

/** The gradient density of φᵀKφ, at fixed φ. */
function stiffnessDensity(state: ShapeState, { family, shape }: WeightedMode): Float32Array {
  const { conditions, mesh, surface, system } = state;
  const moduli = moduliOf(conditions);
  if (family === 'solid') return state.strainProducts(shape, shape, moduli, system.unit);
  const rotations = shape.filter((_, i) => i % 3 < 2);
  const density = state.strainProducts(rotations, rotations, moduli, system.unit);
  const ratio = (Math.sqrt(12) * mesh.lattice.cellSize) / conditions.thickness;
  surface.elements.forEach((element, point) => {
    const at = surface.locals.subarray(3 * point, 3 * point + 3);
    for (let axis = 0; axis < 2; axis++) {
      let shear = 0;
      for (let i = 0; i < 12; i++)
        shear +=
          shearOf(i, axis, at, ratio) *
          shape[3 * mesh.corners[4 * element + Math.floor(i / 3)] + (i % 3)];
      density[point] += system.unit * SHEAR_FACTOR * moduli.shear * shear ** 2;
    }
  });
  return density;
}

/**
 * scale·log(bound·μ), for the largest μ of some eigenproblems. An optimum has several equal ones, and
 * there the largest has no gradient. So the steps see the p-norm of the `count` largest of each, which
 * has one, and between rounds that is shifted to the largest.
 */
export class LowestModes implements Response {
  private readonly pose: (state: ShapeState) => Promise<Posed[]>;
  private readonly settings: Readonly<Record<'count' | 'scale' | 'bound', number>>;
  private power = POWERS[0];
  private shift = 0;
  /** The modes that were last found, which the next shape's set out from. */
  private last: { state?: ShapeState; found: (readonly [Posed, Modes[]])[] } = { found: [] };

  constructor(pose: LowestModes['pose'], settings: LowestModes['settings']) {
    this.pose = pose;
    this.settings = settings;
  }

  async read(state: ShapeState): Promise<Reading> {
    const { power, settings } = this;
    const { found, largest, sum } = await this.normOf(state);
    const density = async (): Promise<Float32Array> => {
      const all = new Float32Array(state.surface.count);
      const add = (factor: number, part: Float32Array): void =>
        part.forEach((value, i) => (all[i] += factor * value));
      for (const [posed, families] of found) {
        const modes = families.flatMap(({ family, values, shapes }) =>
          values.slice(0, settings.count).flatMap((value, i) => {
            const share = (Math.max(value, 0) / largest) ** power / sum;
            return share > NEGLIGIBLE / 10
              ? [{ family, shape: shapes[i], value, weight: (settings.scale * share) / value }]
              : [];
          }),
        );
        // dμ = φᵀ(dB − μ·dK)φ
        if (modes.length > 0) add(1, await posed.densityOf(modes));
        for (const mode of modes) add(-mode.weight * mode.value, stiffnessDensity(state, mode));
      }
      return all;
    };
    return {
      value:
        settings.scale * (Math.log(settings.bound * largest) + Math.log(sum) / power + this.shift),
      density,
    };
  }

  async adapt(state: ShapeState, progress: number): Promise<void> {
    this.power = POWERS[0] + progress * (POWERS[1] - POWERS[0]);
    this.shift = -Math.log((await this.normOf(state)).sum) / this.power;
  }

  /** The largest μ, and Σ (μ / largest)ᵖ. Where there is no mode, the floor stands for one. */
  private async normOf(
    state: ShapeState,
  ): Promise<{ found: LowestModes['last']['found']; largest: number; sum: number }> {
    if (this.last.state !== state) this.last = { state, found: await this.solve(state) };
    const { found } = this.last;
    const values = found.flatMap(([{ problem }, families]) => [
      problem.floor,
      ...families.flatMap((modes) => modes.values.slice(0, this.settings.count)),
    ]);
    const largest = Math.max(...values);
    return {
      found,
      largest,
      sum: values.reduce((sum, value) => sum + (Math.max(value, 0) / largest) ** this.power, 0),
    };
  }

  private async solve(state: ShapeState): Promise<LowestModes['last']['found']> {
    const found: LowestModes['last']['found'] = [];
    const share = NEGLIGIBLE ** (1 / this.power);
    let rival = 0;
    for (const [index, posed] of (await this.pose(state)).entries()) {
      const families: Modes[] = [];
      for (const family of state.structure.families) {
        const start = this.last.found.at(index)?.[1][families.length];
        const modes = await state.modesOf(posed.problem, {
          family,
          start,
          wanted: this.settings.count,
          tolerance: TOLERANCE,
          relevant: { share, rival },
        });
        families.push(modes);
        rival = Math.max(rival, modes.values[0]);
      }
      found.push([posed, families]);
    }
    return found;
  }
}
