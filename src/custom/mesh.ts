import { formatNumber, refuse } from '../problem/messages.ts';
import { askMeasure, describe, requireFunctions } from './answers.ts';
import type { CellSet, CustomProblem } from './problem.ts';
import { sum } from './sums.ts';

/** Beside the whole domain, a smaller share of it is lost in rounding. */
export const SMALLEST_SHARE = 1e-14;
/** Leaves room for measures that come from quadrature. */
const ADDITIVITY_TOLERANCE = 1e-6;

export interface MeasuredSet<Cell> extends CellSet<Cell> {
  readonly measures: readonly number[];
}

/** A cell, or a part of one, with the parts that it has been split into. */
export interface Piece<Cell> {
  readonly cell: Cell;
  readonly measure: number;
  parts?: readonly Piece<Cell>[];
}

export function firstSet<Cell>(problem: CustomProblem<Cell>): MeasuredSet<Cell> {
  requireFunctions(problem, ['measure', 'objective', 'gradient'], ['split', 'startsInside']);
  if (!Array.isArray(problem.cells) || problem.cells.length === 0) {
    refuse('cells', 'must be an array of one or more cells');
  }
  const cells = Array.from<Cell>(problem.cells);
  return {
    cells,
    inside: Uint8Array.from(cells, (cell) => (problem.startsInside?.(cell) ? 1 : 0)),
    measures: cells.map((cell) => askMeasure(problem, cell)),
  };
}

export function flip<Cell>(set: MeasuredSet<Cell>, cells: readonly number[]): MeasuredSet<Cell> {
  const inside = set.inside.slice();
  for (const cell of cells) inside[cell] ^= 1;
  return { ...set, inside };
}

/** Collects splits of a set's cells, and of their parts, to make one finer mesh of them. */
export class Refinement<Cell> {
  readonly #problem: CustomProblem<Cell>;
  readonly #set: MeasuredSet<Cell>;
  readonly #smallest: number;
  readonly #pieces = new Map<number, Piece<Cell>>();
  #spareCells: number;
  #isEmpty = true;

  constructor(problem: CustomProblem<Cell>, set: MeasuredSet<Cell>, maxCells = Infinity) {
    this.#problem = problem;
    this.#set = set;
    this.#smallest = SMALLEST_SHARE * sum(set.measures);
    this.#spareCells = maxCells - set.cells.length;
  }

  get isEmpty(): boolean {
    return this.#isEmpty;
  }

  piece(index: number): Piece<Cell> {
    const { cells, measures } = this.#set;
    const piece = this.#pieces.get(index) ?? { cell: cells[index], measure: measures[index] };
    this.#pieces.set(index, piece);
    return piece;
  }

  /** The parts of a piece, or none if it cannot be split. */
  split(piece: Piece<Cell>): readonly Piece<Cell>[] {
    if (this.#spareCells < 1 || piece.measure < this.#smallest) return [];
    const cells = this.#problem.split?.(piece.cell);
    if (cells === undefined) return [];
    if (!Array.isArray(cells) || cells.length < 2) {
      const found = Array.isArray(cells) ? cells.length : describe(cells);
      refuse('split', `must give two or more cells, or undefined, not ${found}`);
    }
    if (cells.length - 1 > this.#spareCells) return [];
    const parts = cells.map((cell: Cell) => ({ cell, measure: askMeasure(this.#problem, cell) }));
    const total = sum(parts.map(({ measure }) => measure));
    if (Math.abs(total - piece.measure) > ADDITIVITY_TOLERANCE * piece.measure + this.#smallest) {
      const [whole, found] = [piece.measure, total].map(formatNumber);
      refuse('split', `the measures of a cell's parts add up to ${found}, but its own is ${whole}`);
    }
    this.#spareCells -= parts.length - 1;
    this.#isEmpty = false;
    return (piece.parts = parts);
  }

  /** The same set on the finer mesh, and a way to find the cells that pieces have become. */
  apply(): { set: MeasuredSet<Cell>; cellsOf: (pieces: readonly Piece<Cell>[]) => number[] } {
    const cells: Cell[] = [];
    const inside: number[] = [];
    const measures: number[] = [];
    const places = new Map<Piece<Cell>, number[]>();
    const append = (cell: Cell, measure: number, isInside: number): number => {
      measures.push(measure);
      inside.push(isInside);
      return cells.push(cell) - 1;
    };
    const place = (piece: Piece<Cell>, isInside: number): number[] => {
      const indices = piece.parts?.flatMap((part) => place(part, isInside)) ?? [
        append(piece.cell, piece.measure, isInside),
      ];
      places.set(piece, indices);
      return indices;
    };
    const old = this.#set;
    for (let index = 0; index < old.cells.length; index++) {
      const piece = this.#pieces.get(index);
      if (piece) place(piece, old.inside[index]);
      else append(old.cells[index], old.measures[index], old.inside[index]);
    }
    return {
      set: this.#isEmpty ? old : { cells, inside: new Uint8Array(inside), measures },
      cellsOf: (pieces) => pieces.flatMap((piece) => places.get(piece) ?? []),
    };
  }
}
