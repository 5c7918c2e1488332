import type { Arena } from '../../backend/arena.ts';
import type { DeviceArray } from '../../backend/backend.ts';
import { dimensionOf, type Field } from '../../grid/grid.ts';
import { restrictCells, restrictVector, type Level } from '../../grid/levels.ts';
import type { ElasticityModel, Limits } from '../../grid/model.ts';
import type { Stopping } from '../../solver/conjugate-gradients.ts';
import type { State } from '../../solver/state.ts';
import { System } from '../../solver/system.ts';
import { Loading, magnitudeOf } from '../loading.ts';
import type { Analysis, Response } from '../physics.ts';
import { moduliOf } from '../stress.ts';
import { cellStiffness } from '../units.ts';
import { DisplacementGauge } from './displacement-gauge.ts';
import { Emphasis } from './emphasis.ts';
import type { Gauge } from './gauge.ts';
import { StressGauge } from './stress-gauge.ts';

/** The highest ratio is smoothed into a norm of this order. */
const ORDER = 12;
/**
 * The weight of the compliance beside the limits. Without it a load could hang on a thread, as long
 * as that moved no region with a limit.
 */
const STIFFNESS_WEIGHT = 0.1;

interface Case {
  readonly loading: Loading;
  readonly state: State;
  readonly adjoint: State;
  readonly gauges: readonly Gauge[];
}

/**
 * How much of its limits a design uses: exp G, with r the ratios of value to limit, C each case's
 * compliance and G = log ‖r‖ + w·mean(log C). For each case K·λ = ∂log‖r‖/∂u.
 */
export class Utilization implements Analysis {
  readonly system: System;
  readonly states: readonly State[];
  private readonly arena: Arena;
  private readonly cases: readonly Case[];
  private readonly scalars: DeviceArray;
  private readonly emphasis?: Emphasis;
  private readonly calibration: number[];
  /** Each gauge's last reading. */
  private readings: number[] = [];

  /** `calibration` scales each gauge's reading, and is shared between the levels. */
  constructor(
    arena: Arena,
    level: Level,
    model: ElasticityModel,
    limits: Limits,
    calibration: number[],
  ) {
    const { grid, youngsModulus, singular } = model;
    const components = dimensionOf(grid);
    const system = new System(arena, { ...level, components, moduli: moduliOf(model) });
    const uncounted = new Uint32Array(singular ?? new Uint8Array(model.cells.length));
    const emphasis =
      limits.stress && new Emphasis(arena, level.grid, restrictCells(grid, uncounted, level.depth));
    this.emphasis = emphasis;
    this.cases = model.loadCases.map((loads, index) => {
      const loadUnit = magnitudeOf(grid, loads);
      const unit = loadUnit / cellStiffness(grid, youngsModulus);
      const [state, adjoint] = [system.state(), system.state()];
      const gauges: Gauge[] = limits.displacement
        .filter(({ cases }) => cases.includes(index))
        .map(
          ({ shares, max }) =>
            new DisplacementGauge(
              arena,
              system,
              state,
              restrictVector(grid, shares, level.depth),
              unit / max,
            ),
        );
      if (limits.stress && emphasis) {
        const scale = (unit * youngsModulus) / level.grid.cellSize / limits.stress.max;
        const full = 2 ** (level.depth * (components - 2));
        gauges.push(new StressGauge(arena, system, state, { emphasis, full, scale }));
      }
      return {
        loading: new Loading(arena, system, level, grid, loads, loadUnit),
        state,
        adjoint,
        gauges,
      };
    });
    this.arena = arena;
    this.system = system;
    this.states = this.cases.flatMap(({ state, adjoint }) => [state, adjoint]);
    this.scalars = arena.allocate(this.cases.length);
    this.calibration = calibration;
  }

  energies(): DeviceArray {
    return this.system.operator.cellValues('energies');
  }

  fields(): Promise<Field[]> {
    return Promise.resolve([]);
  }

  async respond({ tolerance, signal }: Stopping): Promise<Response> {
    const { system, cases, scalars } = this;
    const { operator, primitives } = system;
    const [energies, rhs] = [this.energies(), operator.vector('adjoint load')];
    const weight = STIFFNESS_WEIGHT / cases.length;
    let [value, solves, iterations] = [0, 0, 0];
    this.readings = [];
    this.arena.backend.clear(energies);
    for (const { loading, state, gauges } of cases) {
      const { energy, iterations: count } = await system.solve(loading.total, state, {
        tolerance,
        signal,
      });
      [solves, iterations] = [solves + 1, iterations + count];
      value += weight * Math.log(energy);
      system.addEnergies(state, state, weight / energy, energies);
      loading.addWork(state, (-2 * weight) / energy, energies);
      this.readings.push(...(await Promise.all(gauges.map((gauge) => gauge.measure(energy)))));
    }
    const ratios = this.readings.map((reading, i) => reading * (this.calibration[i] ?? 1));
    const highest = Math.max(...ratios);
    const powers = ratios.map((ratio) => (ratio / highest) ** ORDER);
    const sum = powers.reduce((a, b) => a + b);
    value += Math.log(highest) + Math.log(sum) / ORDER;

    this.arena.backend.clear(scalars);
    let next = 0;
    for (const [index, { loading, state, adjoint, gauges }] of cases.entries()) {
      this.arena.backend.clear(rhs);
      const shares = powers.slice(next, (next += gauges.length)).map((power) => power / sum);
      if (shares.every((share) => share < 1e-6)) {
        this.arena.backend.clear(adjoint.x);
        continue;
      }
      gauges.forEach((gauge, i) => gauge.differentiate(shares[i], rhs, energies));
      const solved = await system.solve((result) => operator.add(1, rhs, result), adjoint, {
        tolerance,
        signal,
      });
      [solves, iterations] = [solves + 1, iterations + solved.iterations];
      system.addEnergies(state, adjoint, 1, energies);
      loading.addWork(adjoint, -1, energies);
      // λᵀ(f − Ku) makes up for the state's error, to first order.
      operator.residual(operator.pack(loading.total), state.x, rhs);
      primitives.dot([rhs, adjoint.x], operator.counts.nodes, scalars, index, operator.variant);
    }
    const corrections = new Float32Array(await this.arena.backend.read(scalars));
    const objective = Math.exp(corrections.reduce((total, each) => total + each, value));
    return { objective, factor: -objective, solves, iterations };
  }

  async calibrate(): Promise<number> {
    const ratios = await Promise.all(
      this.cases.flatMap(({ gauges }) => gauges.map((gauge) => gauge.exact())),
    );
    ratios.forEach((ratio, i) => (this.calibration[i] = ratio / this.readings[i]));
    this.emphasis?.adapt();
    return Math.max(...ratios);
  }
}
