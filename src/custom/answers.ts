import { refuse } from '../problem/messages.ts';
import type { CellSet, CustomProblem, Gradient } from './problem.ts';

export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export function requireFunctions(owner: object, required: string[], optional: string[]): void {
  if (typeof owner !== 'object' || owner === null) {
    refuse('problem', `must be an object, not ${describe(owner)}`);
  }
  for (const name of [...required, ...optional]) {
    const value: unknown = Reflect.get(owner, name);
    if (typeof value === 'function' || (value === undefined && optional.includes(name))) continue;
    refuse(name, value === undefined ? 'is missing' : `must be a function, not ${describe(value)}`);
  }
}

export function requireLength(where: string, values: unknown, length: number, noun: string): void {
  const found = typeof values === 'object' ? (values as ArrayLike<unknown> | null)?.length : null;
  if (found === length) return;
  refuse(
    where,
    `must hold one entry for each ${noun} (${length}), not ${found ?? describe(values)}`,
  );
}

function requireSize(where: string, value: number): void {
  if (!(Number.isFinite(value) && value >= 0)) {
    refuse(where, `must be a finite number of at least 0, not ${describe(value)}`);
  }
}

/** A copy, since a problem may write its next answer into the same array. */
function finitePerCell(where: string, values: ArrayLike<number>, count: number): Float64Array {
  requireLength(where, values, count, 'cell');
  const copy = new Float64Array(count);
  for (let cell = 0; cell < count; cell++) {
    if (!Number.isFinite(values[cell])) {
      refuse(`${where}[${cell}]`, `must be a finite number, not ${describe(values[cell])}`);
    }
    copy[cell] = values[cell];
  }
  return copy;
}

export function askMeasure<Cell>(problem: CustomProblem<Cell>, cell: Cell): number {
  const measure = problem.measure(cell);
  if (Number.isFinite(measure) && measure > 0) return measure;
  refuse('measure', `must give a finite number above 0, not ${describe(measure)}`);
}

export async function askObjective<Cell>(
  problem: CustomProblem<Cell>,
  { cells, inside }: CellSet<Cell>,
): Promise<number> {
  const objective = await problem.objective({ cells, inside });
  if (Number.isFinite(objective)) return objective;
  refuse('objective', `must give a finite number, not ${describe(objective)}`);
}

export interface CheckedGradient extends Required<Gradient> {
  readonly density: Float64Array;
  readonly cellErrors: Float64Array;
}

export async function askGradient<Cell>(
  problem: CustomProblem<Cell>,
  { cells, inside }: CellSet<Cell>,
  accuracy: number,
): Promise<CheckedGradient> {
  const answer = await problem.gradient({ cells, inside }, accuracy);
  if (answer?.density === undefined) {
    refuse('gradient', `must give { density }, not ${describe(answer)} without one`);
  }
  const density = finitePerCell('gradient.density', answer.density, cells.length);
  const { error = accuracy } = answer;
  requireSize('gradient.error', error);
  const cellErrors = answer.cellErrors
    ? finitePerCell('gradient.cellErrors', answer.cellErrors, cells.length)
    : new Float64Array(cells.length);
  const negative = cellErrors.findIndex((cellError) => cellError < 0);
  if (negative >= 0) requireSize(`gradient.cellErrors[${negative}]`, cellErrors[negative]);
  return { density, error, cellErrors };
}
