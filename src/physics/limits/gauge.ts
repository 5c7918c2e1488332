import type { DeviceArray } from '../../backend/backend.ts';
import type { Load } from '../../solver/linear-operator.ts';
import type { State } from '../../solver/state.ts';

/** Solves for a load, and gives its compliance on the device. */
export type Solve = (load: Load, state: State) => Promise<number>;

/** Measures one limit in one load case. Ratios are the value over its limit. */
export interface Gauge {
  /** The solution that it needs beside the case's own. */
  readonly state: State;
  /** A smooth ratio for the case just solved, whose compliance is given. */
  measure(compliance: number, solve: Solve): Promise<number>;
  /**
   * Takes the derivative of weight·log(ratio) by each stiffness from `energies`. Gives what that
   * term lacks for the error of the case's solve.
   */
  differentiate(weight: number, energies: DeviceArray, solve: Solve): Promise<number>;
  /** The ratio that the smooth one stands for. */
  exact(): Promise<number>;
}
