/** What one mesh allows. Radii are in the units of the measure. */
export interface Limits {
  readonly initialRadius: number;
  readonly largestRadius: number;
  /** Below this the mesh has nothing more to give. */
  readonly smallestRadius: number;
  readonly mostSteps: number;
}

/** A set D to flip, found for the current set U. */
export interface Step {
  /** μ(D) */
  readonly measure: number;
  /** ∫_D g dμ, with any credit for nearing a constraint. */
  readonly predicted: number;
  /** ∫ |min(0, g)| dμ at U. */
  readonly instationarity: number;
  /** Whether U meets its constraints. Only then can it be stationary. */
  readonly feasible: boolean;
  /** Set if the problem sees no use in more steps on this mesh. */
  readonly exhausted?: boolean;
}

/** All that the trust-region loop knows of a problem: a current set, on the current mesh. */
export interface Search {
  /** μ(Ω) */
  readonly measure: number;
  readonly limits: Limits;
  /** A step of measure at most `radius`, within δ·radius of the best that the gradient allows. */
  propose(radius: number, delta: number): Promise<Step>;
  /** J(U △ D) − J(U) for the step last proposed. U is untouched, so rejecting costs nothing. */
  attempt(): Promise<number>;
  /** Makes the set last attempted the current one. */
  accept(): void | Promise<void>;
  /** Moves to the next mesh and evaluates the set there. False if there is none. */
  refine(): Promise<boolean>;
}
