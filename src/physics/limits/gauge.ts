import type { DeviceArray } from '../../backend/backend.ts';

/** Measures one limit in one load case. Ratios are the value over its limit. */
export interface Gauge {
  /** A smooth ratio for the state just solved, whose compliance on the device is given. */
  measure(compliance: number): Promise<number>;
  /**
   * For weight·log(ratio) as last measured: adds its derivative by the state to `load`, and takes
   * its derivative by each stiffness from `energies`.
   */
  differentiate(weight: number, load: DeviceArray, energies: DeviceArray): void;
  /** The ratio that the smooth one stands for. */
  exact(): Promise<number>;
}
