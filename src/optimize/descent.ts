import type { Backend } from '../backend/backend.ts';
import { HewnError } from '../errors.ts';
import { dot } from '../fem/analysis.ts';
import { Unsupported } from '../fem/assembly.ts';
import type { Conditions } from '../grid/conditions.ts';
import type { Grid } from '../grid/grid.ts';
import type { Reading, Verdict } from '../responses/response.ts';
import { ShapeState, type Cost } from '../responses/state.ts';
import type { Step } from '../trust-region/search.ts';
import { Band } from './band.ts';
import { countAdrift } from './connectivity.ts';
import type { Goal } from './goal.ts';
import { usageOf } from './idle-material.ts';
import { Iterate } from './iterate.ts';
import { combine, meritOf, modelStep, pricesAt, type Penalty } from './lagrangian.ts';
import { addScaled, InverseHessian } from './quasi-newton.ts';
import { Regularization, type Prices } from './regularization.ts';
import type { ShapeSpace } from './space.ts';

export interface Context {
  readonly backend: Backend;
  readonly conditions: Conditions;
  readonly signal?: AbortSignal;
  /** Told of each shape's solves. */
  charge(cost: Cost): void;
}

/** A shape that has been analysed. The objective's reading comes first, and then the constraints'. */
export interface Point {
  readonly iterate: Iterate;
  readonly state: ShapeState;
  readonly readings: readonly Reading[];
  readonly regularization: Regularization;
  readonly surfaceCost: number;
}

/** ρ, for a constraint that names none. A violation of 7% doubles its price. */
const EXPONENT = 10;
/** The share of the way to a step's prices that the multipliers go, in their logarithms. */
const RELAXATION = 0.25;
/** An idle constraint's multiplier can come back from the first. A limit that costs the second is out of reach. */
const MULTIPLIERS = [0.01, 4];
/** Of the band's nodes, the share whose steps are cut to the radius, so that one hot spot holds back no others. */
const CLIPPED = 0.03;
/** In cells of φ: a node that is this near to its bound is at it. */
const TOUCHING = 0.02;
/** A constraint with a lower price has no say in the step, and its adjoint is not solved for. */
const NEGLIGIBLE_PRICE = 1e-3;

/** Lets pass every error but those of a shape that does not carry its loads. */
export function unlessBroken(error: unknown): undefined {
  if (error instanceof Unsupported || (error instanceof HewnError && error.code === 'solver'))
    return undefined;
  throw error;
}

/** Steps on one grid that move the boundary by fractions of a cell, towards a goal. */
export class Descent {
  current!: Point;
  /** The kept nodes that no support held when the round began. */
  adrift = Infinity;
  /** Added to each constraint's value. */
  shifts: number[];
  private readonly context: Context;
  private readonly goal: Goal;
  private multipliers: number[];
  private prices!: Prices;
  private band!: Band;
  private hessian = new InverseHessian();
  /** Of each reading, by φ on the band. */
  private gradients: Float32Array[] = [];
  private pending!: { phi: Float32Array; step: Float32Array; prices: number[]; length: number };
  private trial?: Point;

  constructor(context: Context, goal: Goal) {
    this.context = context;
    this.goal = goal;
    this.multipliers = goal.constraints.map(() => 1);
    this.shifts = goal.constraints.map(() => 0);
  }

  /** About what the objective would be with its constraints met. Starts are compared by it. */
  get standing(): number {
    const [objective, ...others] = this.current.readings.map(({ value }) => value);
    const penalties = this.penalties.map((penalty, i) =>
      this.goal.constraints[i].penalty
        ? penalty
        : { multiplier: penalty.multiplier, exponent: 1e-6 },
    );
    return meritOf([objective + this.current.surfaceCost, ...others], penalties);
  }

  get penalties(): Penalty[] {
    return this.goal.constraints.map(
      ({ penalty }, i) => penalty ?? { multiplier: this.multipliers[i], exponent: EXPONENT },
    );
  }

  /** Begins a round at φ, which is a distance: adapts the responses to it, and finds their gradients. */
  async begin(
    space: ShapeSpace,
    phi: Float32Array,
    lattice: Grid,
    prices: Prices,
    progress: number,
  ): Promise<void> {
    const point = await this.analyse(new Iterate(space, phi), lattice, prices, undefined, {
      progress,
    });
    [this.band, this.prices, this.hessian] = [
      new Band(space, phi, progress),
      prices,
      new InverseHessian(),
    ];
    this.adrift = countAdrift(space, phi);
    await this.adopt(point);
  }

  /** Adapts the responses again, and keeps all else, the Hessian too. */
  async resume(verdict?: Verdict): Promise<void> {
    const { current } = this;
    const { iterate, state, regularization } = current;
    const adaptation = { progress: 1, verdict };
    await this.adopt(
      await this.analyse(iterate, state.mesh.lattice, regularization, current, adaptation),
    );
  }

  /** The radius bounds how far the boundary moves, in cells of φ. */
  propose(radius: number): Step {
    const { current, gradients, penalties, band, hessian } = this;
    const { space, phi: from } = current.iterate;
    const { least, most } = space.bounds;
    const { nodes } = band;
    const values = this.valuesOf(current);
    const slope = combine(gradients, pricesAt(values, penalties));
    const [active, blocked]: number[][] = [[], []];
    for (let i = 0; i < nodes.length; i++) {
      // A node that presses against its bound has no say in the step, and stays where it is.
      const room =
        slope[i] > 0 ? from[nodes[i]] - least[nodes[i]] : most[nodes[i]] - from[nodes[i]];
      if (slope[i] !== 0) (room < TOUCHING ? blocked : active).push(i);
    }
    const held = (vector: Float32Array): Float32Array => {
      for (const i of blocked) vector[i] = 0;
      return vector;
    };
    const free = gradients.map((gradient) => held(gradient.slice()));
    const sizes = new Float32Array(active.length);
    const sizeOf = (step: Float32Array): number => {
      for (let k = 0; k < active.length; k++) sizes[k] = Math.abs(step[active[k]]);
      return sizes.sort()[Math.floor((1 - CLIPPED) * (active.length - 1))] ?? 0;
    };
    const directions = free.map((gradient) => hessian.apply(gradient, band, held));
    const found = modelStep(
      { values, gradients: free, directions, penalties },
      sizeOf,
      radius,
      hessian.isEmpty ? Infinity : 1,
    );
    const [phi, step] = [from.slice(), found.step];
    const reach = Math.min(sizeOf(step) * 1.5, radius) || 0;
    for (let i = 0; i < nodes.length; i++)
      phi[nodes[i]] += Math.min(Math.max(step[i] || 0, -reach), reach);
    space.project(phi);
    for (let i = 0; i < nodes.length; i++) step[i] = phi[nodes[i]] - from[nodes[i]];
    const predicted =
      meritOf(
        values.map((value, i) => value + dot(gradients[i], step)),
        penalties,
      ) - meritOf(values, penalties);
    if (!(predicted < 0) && !hessian.isEmpty) {
      this.hessian = new InverseHessian();
      return this.propose(radius);
    }
    this.pending = { phi, step, prices: found.prices, length: found.length };
    // Each part of the boundary can gain on one side only, within a band of half a cell on either.
    const instationarity =
      combine(free, found.prices).reduce((sum, value) => sum + Math.abs(value), 0) / 2;
    // A violation counts too, unless it is a penalty's, which is part of the objective.
    const violation = this.goal.constraints.reduce(
      (sum, { penalty }, i) => sum + (penalty ? 0 : Math.max(current.readings[i + 1].value, 0)),
      0,
    );
    return {
      measure: reach,
      predicted,
      instationarity: instationarity + violation,
      feasible: true,
    };
  }

  /** The change of the merit under the step last proposed, or under a change to another φ. */
  async attempt(phi?: Float32Array): Promise<number> {
    const { current, penalties } = this;
    const iterate = new Iterate(current.iterate.space, phi ?? this.pending.phi);
    this.discard();
    // A step that cuts a load off counts as doubling the objective.
    if (countAdrift(iterate.space, iterate.phi) > this.adrift) return Math.LN2;
    this.trial = await this.analyse(
      iterate,
      current.state.mesh.lattice,
      phi ? this.prices : current.regularization,
      current,
    ).catch(unlessBroken);
    const merit = (point: Point): number =>
      phi ? this.roughMeritOf(point) : meritOf(this.valuesOf(point), penalties);
    const change = this.trial && merit(this.trial) - merit(current);
    return change !== undefined && change < Math.LN2 ? change : Math.LN2;
  }

  async accept(): Promise<void> {
    const { step, prices, length } = this.pending;
    const before = combine(this.gradients, prices);
    if (this.trial) await this.adopt(this.trial);
    this.hessian.add(
      step,
      addScaled(combine(this.gradients, prices), -1, before),
      this.band,
      length,
    );
    this.multipliers = this.goal.constraints.map(({ tolerance, penalty }, i) => {
      const next =
        penalty?.multiplier ??
        this.multipliers[i] * (prices[i] / this.multipliers[i]) ** RELAXATION;
      return Math.min(Math.max(next, MULTIPLIERS[0]), tolerance ? Infinity : MULTIPLIERS[1]);
    });
  }

  /** Frees the device's memory of a trial that was not accepted. */
  discard(): void {
    this.trial?.state.arena.release();
    this.trial = undefined;
  }

  /** A cut leaves a rough surface, whose peaks the next steps smooth away. So the compliance stands in for a penalty. */
  private roughMeritOf(point: Point): number {
    const { constraints } = this.goal;
    const values = this.valuesOf(point).map((value, i) =>
      constraints[i - 1]?.penalty ? 0 : value,
    );
    const hasPenalty = constraints.some(({ penalty }) => penalty);
    return meritOf(values, this.penalties) + (hasPenalty ? Math.log(point.state.compliance) : 0);
  }

  private valuesOf({ readings, surfaceCost }: Point): number[] {
    return readings.map(({ value }, i) => value + (i === 0 ? surfaceCost : this.shifts[i - 1]));
  }

  /** Under the round's regularization, or given prices under one of its own. */
  private async analyse(
    iterate: Iterate,
    lattice: Grid,
    terms: Regularization | Prices,
    last?: Point,
    adaptation?: { progress: number; verdict?: Verdict },
  ): Promise<Point> {
    const { backend, conditions, signal } = this.context;
    const state = new ShapeState(
      backend,
      { conditions, lattice, signal },
      iterate.outline,
      last?.state,
    );
    try {
      const readings: Reading[] = [];
      for (const response of [this.goal.objective, ...this.goal.constraints]) {
        if (adaptation) await response.adapt?.(state, adaptation.progress, adaptation.verdict);
        readings.push(await response.read(state));
      }
      const regularization =
        terms instanceof Regularization
          ? terms
          : new Regularization(iterate, terms, await usageOf(iterate, state));
      return {
        iterate,
        state,
        readings,
        regularization,
        surfaceCost: regularization.valueOf(iterate),
      };
    } catch (error) {
      state.arena.release();
      throw error;
    } finally {
      this.context.charge(state.takeCost());
    }
  }

  private async adopt(point: Point): Promise<void> {
    const { iterate, state, readings, regularization } = point;
    const byVertex: Float32Array[] = [];
    try {
      const prices = [1, ...pricesAt(this.valuesOf(point), this.penalties)];
      for (const [i, reading] of readings.entries()) {
        const isIdle = prices[i] < NEGLIGIBLE_PRICE && this.goal.constraints[i - 1].penalty;
        const density = isIdle ? new Float32Array(state.surface.count) : await reading.density();
        byVertex.push(iterate.byVertex(state.surface, density));
      }
    } finally {
      state.arena.release();
      this.context.charge(state.takeCost());
    }
    const gradients = byVertex.map((each) => this.band.gather((add) => iterate.toNodes(each, add)));
    addScaled(
      gradients[0],
      1,
      this.band.gather((add) => regularization.addGradient(iterate, add)),
    );
    [this.current, this.gradients] = [point, gradients];
  }
}
