import type { Arena } from '../backend/arena.ts';
import type { DeviceArray } from '../backend/backend.ts';
import type { Field } from '../grid/grid.ts';
import type { Level } from '../grid/levels.ts';
import type { Stopping } from '../solver/conjugate-gradients.ts';
import type { State } from '../solver/state.ts';
import type { System } from '../solver/system.ts';

/** The outcome of solving for one stiffness field. */
export interface Response {
  /** In the problem's units. */
  readonly objective: number;
  /** ∂objective/∂stiffness in an active cell is this times its entry in `Analysis.energies()`. */
  readonly factor: number;
  /** Present if a ceiling is to be set on this, as the objective has no lower bound to watch. */
  readonly compliance?: number;
  readonly solves: number;
  readonly iterations: number;
}

/** A physics on one level. */
export interface Analysis {
  readonly system: System;
  /** Every state and adjoint. */
  readonly states: readonly State[];
  /** Solves the assembled system. Once the objective is past `ceiling`, a lower bound will do. */
  respond(stopping: Stopping): Promise<Response>;
  energies(): DeviceArray;
  /** The fields of the stored states, for a sharp design. */
  fields(design: Uint8Array): Promise<Field[]>;
}

/** A physics in which the design sets a stiffness or a conductivity. */
export interface Physics {
  /** The stiffness of void, relative to solid. */
  readonly voidStiffness: number;
  /** Whether the void carries load too. Then all of it is solved for, and ever finer twigs pay. */
  readonly branches: boolean;
  /** Whether the design flexes on purpose, so that cells which meet at a corner would be a hinge. */
  readonly flexes: boolean;
  /**
   * Present if material is a load as well, so that less may be better and a loose piece would fall:
   * the weight of the free material over all other loads, in the case where that is most.
   */
  readonly selfWeightRatio?: number;
  /** What the descent lowers in place of a cost: it rises with it, and has no units. */
  valueOf(cost: number): { value: number; derivative: number };
  analyse(arena: Arena, level: Level): Analysis;
}
