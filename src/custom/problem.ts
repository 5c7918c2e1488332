/** A set U, as a union of the cells of a mesh. */
export interface CellSet<Cell> {
  /** They partition the domain Ω. The parts of a split cell take its place, in their own order. */
  readonly cells: readonly Cell[];
  /** 1 for each cell in U, 0 for the others. Read it, but do not change it. */
  readonly inside: Uint8Array;
}

export interface Gradient {
  /**
   * The mean of g over each cell: the first-order change of J when the cell is flipped, over its
   * measure. That is (1 − 2·inside[j]) · (∂J/∂w_j) / measure(cells[j]).
   */
  readonly density: ArrayLike<number>;
  /** The L¹ error that the solves left in it, 0 if it is exact. By default the accuracy asked for. */
  readonly error?: number;
  /** For each cell, an estimate of the error that splitting it would reduce, in the units of J. */
  readonly cellErrors?: ArrayLike<number>;
}

/** A problem of your own: find the set U that minimizes J(U). A cell is any value you like. */
export interface CustomProblem<Cell> {
  /** The first mesh. */
  readonly cells: readonly Cell[];
  /** Whether a cell of the first mesh starts in U. By default none does. */
  startsInside?(cell: Cell): boolean;
  /** μ of a cell: its size, times any weight. */
  measure(cell: Cell): number;
  /** Two or more cells that partition this one, or `undefined` if it cannot be split. */
  split?(cell: Cell): readonly Cell[] | undefined;
  /** J(U) */
  objective(set: CellSet<Cell>): number | Promise<number>;
  /** g at U, with Σ measure(cells[j]) · |error of density[j]| at most `accuracy`. */
  gradient(set: CellSet<Cell>, accuracy: number): Gradient | Promise<Gradient>;
}
