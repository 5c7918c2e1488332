import type { Arena } from '../../backend/arena.ts';
import type { DeviceArray } from '../../backend/backend.ts';
import { dimensionOf, type Field } from '../../grid/grid.ts';
import type { Level } from '../../grid/levels.ts';
import type { Stopping } from '../../solver/conjugate-gradients.ts';
import type { State } from '../../solver/state.ts';
import { System } from '../../solver/system.ts';
import type { Analysis, Response } from '../physics.ts';
import { moduliOf } from '../stress.ts';
import { Emphasis } from './emphasis.ts';
import type { Gauge, Solve } from './gauge.ts';
import { gaugedCases, type GaugedCase, type LimitedProblem } from './gauged-case.ts';

/** The highest ratio is smoothed into a norm of this order. */
const ORDER = 12;
/** The weight of the compliance beside the limits, so that no load is left to hang on a thread. */
const STIFFNESS_WEIGHT = 0.1;

/** log ‖r‖, and its derivative by each log r. */
function logNorm(ratios: readonly number[]): { value: number; shares: number[] } {
  const highest = Math.max(...ratios);
  const powers = ratios.map((ratio) => (ratio / highest) ** ORDER);
  const sum = powers.reduce((a, b) => a + b);
  return {
    value: Math.log(highest) + Math.log(sum) / ORDER,
    shares: powers.map((power) => power / sum),
  };
}

/**
 * How much of its limits a design uses: exp G, with r the smooth ratios of value to limit, C each
 * case's compliance and G = log ‖r‖ + w·mean(log C).
 */
export class Utilization implements Analysis {
  readonly system: System;
  readonly states: readonly State[];
  private readonly arena: Arena;
  private readonly cases: readonly GaugedCase[];
  private readonly gauges: readonly Gauge[];
  private readonly emphasis?: Emphasis;
  private readonly calibration: number[];
  /** Each gauge's last reading. */
  private readings: number[] = [];

  /** `calibration` scales each gauge's reading, and is shared between the levels. */
  constructor(arena: Arena, level: Level, problem: LimitedProblem, calibration: number[]) {
    const { model, limits } = problem;
    const components = dimensionOf(model.grid);
    const system = new System(arena, { ...level, components, moduli: moduliOf(model) });
    const emphasis = limits.stress && new Emphasis(arena, level, model);
    this.arena = arena;
    this.system = system;
    this.emphasis = emphasis;
    this.cases = gaugedCases({ arena, system, level, emphasis }, problem);
    this.gauges = this.cases.flatMap(({ gauges }) => gauges);
    this.states = [...this.cases.map(({ loading }) => loading), ...this.gauges].map(
      ({ state }) => state,
    );
    this.calibration = calibration;
  }

  energies(): DeviceArray {
    return this.system.operator.cellValues('energies');
  }

  /** The result is analysed anew, as plain elasticity. */
  fields(): Promise<Field[]> {
    return Promise.resolve([]);
  }

  async respond(stopping: Stopping): Promise<Response> {
    const { system, cases, gauges } = this;
    const weight = STIFFNESS_WEIGHT / cases.length;
    const tally = { solves: 0, iterations: 0 };
    const solver =
      (ceiling?: number): Solve =>
      async (load, state) => {
        const { energy, iterations } = await system.solve(load, state, { ...stopping, ceiling });
        tally.solves++;
        tally.iterations += iterations;
        return energy;
      };
    let [value, compliance] = [0, 0];
    this.readings = [];
    this.arena.backend.clear(this.energies());
    for (const { loading, gauges } of cases) {
      const energy = await solver(stopping.ceiling)(loading.total, loading.state);
      if (energy > (stopping.ceiling ?? Infinity))
        return { ...tally, objective: Infinity, factor: 0 };
      compliance += energy;
      value += weight * Math.log(energy);
      loading.addCompliance(weight / energy, this.energies());
      for (const gauge of gauges) this.readings.push(await gauge.measure(energy, solver()));
    }
    const norm = logNorm(this.readings.map((reading, i) => reading * (this.calibration[i] ?? 1)));
    for (const [i, gauge] of gauges.entries())
      value += await gauge.differentiate(norm.shares[i], this.energies(), solver());
    const objective = Math.exp(value + norm.value);
    return { ...tally, compliance, objective, factor: -objective };
  }

  async calibrate(): Promise<number> {
    const ratios = await Promise.all(this.gauges.map((gauge) => gauge.exact()));
    ratios.forEach((ratio, i) => (this.calibration[i] = ratio / this.readings[i]));
    this.emphasis?.adapt();
    return Math.max(...ratios);
  }
}
