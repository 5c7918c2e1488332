import type { Physics } from '../physics/physics.ts';
import type { Ledger } from './ledger.ts';

/** In F, which is a logarithm: a ten-thousandth of the objective. */
export const EPSILON = 1e-4;

/** What stays the same from level to level. Volumes count finest cells. */
export interface Brief {
  readonly physics: Physics;
  readonly ledger: Ledger;
  readonly domainCells: number;
  readonly keptCells: number;
  /** The most free material that a design may have. */
  readonly limit: number;
  /** What one finest cell adds to the objective, or 0 if the volume is bounded instead. */
  readonly cellPrice: number;
  readonly epsilon: number;
}
