import { Cell, type MaterialModel } from '../grid/model.ts';

/** How often the problem's cell is halved for the first mesh. In 2D a halving costs little. */
const FIRST_HALVINGS = { 2: 1, 3: 0 };
/** Finer than this, the polygon's own corners are all that is left to resolve. */
const MOST_HALVINGS = { 2: 4, 3: 2 };
/** The most elements of a mesh that is finer than the problem's grid, and of any. */
const MOST_REFINED = 300_000;
const MOST_ELEMENTS = 1_500_000;
/** The most elements that a submodel takes of the coarser mesh. */
export const MOST_CHOSEN = 4000;
/** Cut cells add this share to the elements of a typical design. */
const CUT_SHARE = 0.4;

/** About how many elements a shape has after so many halvings. */
type Count = (halvings: number) => number;

/** The halvings of the meshes that may be solved, coarsest first. */
export function allowedHalvings(dimension: 2 | 3, count: Count): number[] {
  const fits = (halvings: number): boolean =>
    halvings <= MOST_HALVINGS[dimension] &&
    count(halvings) <= (halvings > 0 ? MOST_REFINED : MOST_ELEMENTS);
  let first = FIRST_HALVINGS[dimension];
  while (!fits(first)) first--;
  const all = [first];
  while (fits(first + all.length)) all.push(first + all.length);
  return all;
}

/** An estimate of the device memory that verification takes if it needs its finest mesh, in bytes. */
export function verificationMemory({ grid, cells, physics, solidLimit }: MaterialModel): number {
  const dimension = grid.cells.length === 2 ? 2 : 3;
  const isHeat = physics === 'heat';
  const solved = isHeat
    ? cells.reduce((sum, cell) => sum + Number(cell !== Cell.outside), 0)
    : solidLimit;
  const count: Count = (halvings) => (1 + CUT_SHARE) * solved * 2 ** (dimension * halvings);
  const [vector, corners] = [isHeat ? 4 : 8 * (dimension - 1), 2 ** dimension];
  // An element has a slot and two indices for each corner, a node's vectors, and perhaps moments.
  const bytes = 1.15 * ((vector + 8) * corners + 8 * vector + 24 * dimension);
  const finest = count(Math.max(...allowedHalvings(dimension, count)));
  return Math.ceil(bytes * Math.max(finest, isHeat ? 0 : corners * MOST_CHOSEN));
}
