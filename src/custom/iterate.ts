import { askGradient, askObjective, type CheckedGradient } from './answers.ts';
import { Refinement, type MeasuredSet } from './mesh.ts';
import type { CustomProblem } from './problem.ts';
import { sum } from './sums.ts';

/** One set on one mesh. Its values are worked out when first needed, and never leave it. */
export class Iterate<Cell> {
  readonly set: MeasuredSet<Cell>;
  /** How many times the mesh has been refined. */
  readonly level: number;
  readonly #problem: CustomProblem<Cell>;
  #objective: number | undefined;
  #gradient: CheckedGradient | undefined;
  #asked = Infinity;

  constructor(problem: CustomProblem<Cell>, set: MeasuredSet<Cell>, level = 0) {
    this.#problem = problem;
    this.set = set;
    this.level = level;
  }

  async objective(): Promise<number> {
    return (this.#objective ??= await askObjective(this.#problem, this.set));
  }

  /** Asks the problem again only if that could bring the gradient within `accuracy`. */
  async gradient(accuracy: number): Promise<CheckedGradient> {
    const known = this.#gradient;
    // The other half is for the mesh.
    const share = accuracy / 2;
    if (known && (Math.min(known.error, this.#asked) <= share || errorOf(known) <= accuracy)) {
      return known;
    }
    this.#asked = share;
    return (this.#gradient = await askGradient(this.#problem, this.set, share));
  }

  /** The same set on a finer mesh, or this if the mesh is the same. */
  on(set: MeasuredSet<Cell>): Iterate<Cell> {
    return set === this.set ? this : new Iterate(this.#problem, set, this.level + 1);
  }

  /** Splits the cells with the largest errors, if the gradient's accuracy needs that. */
  sharpened(
    { error, cellErrors }: CheckedGradient,
    accuracy: number,
    maxCells: number,
  ): Iterate<Cell> {
    // Where the solves fall short, a mesh that is more accurate than they are is wasted.
    const allowed = Math.max(accuracy - error, error);
    let rest = sum(cellErrors);
    if (rest <= allowed) return this;
    const mesh = new Refinement(this.#problem, this.set, maxCells);
    const suspects: number[] = [];
    cellErrors.forEach((cellError, cell) => cellError > 0 && suspects.push(cell));
    for (const cell of suspects.sort((a, b) => cellErrors[b] - cellErrors[a])) {
      if (rest <= allowed / 2) break;
      mesh.split(mesh.piece(cell));
      rest -= cellErrors[cell];
    }
    return this.on(mesh.apply().set);
  }
}

export function errorOf({ error, cellErrors }: CheckedGradient): number {
  return error + sum(cellErrors);
}
