import type { DeviceArray, Variant } from '../backend/backend.ts';

/** Adds a right-hand side to a packed vector. */
export type Load = (result: DeviceArray) => void;

/** The right-hand side, the correction and the residual of a V-cycle. */
export interface CycleVectors {
  readonly rhs: DeviceArray;
  readonly correction: DeviceArray;
  readonly residual: DeviceArray;
}

/** A symmetric and positive definite matrix A on the device, as the solvers see it. */
export interface LinearOperator {
  readonly variant: Variant;
  readonly counts: { readonly nodes: number };
  readonly storage: CycleVectors & { readonly inverseDiagonal: DeviceArray };
  /** A vector over the nodes: the same one for the same name. */
  vector(name: string): DeviceArray;
  /** The load as a packed vector, which lasts until the next V-cycle. */
  pack(load: Load): DeviceArray;
  /** result = A·x */
  multiply(x: DeviceArray, result: DeviceArray): void;
  /** result = b − A·x */
  residual(b: DeviceArray, x: DeviceArray, result: DeviceArray): void;
  /** One Jacobi sweep on A·correction = rhs, from a correction of zero or from the one there is. */
  smooth(weight: number, fromZero: boolean): void;
}
