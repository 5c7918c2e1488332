import { positionOf, type Triple } from '../grid/grid.ts';
import { findPieces, forEachFaceNeighbour } from '../grid/pieces.ts';

/** A void that does not reach the outside. */
export interface Cavity {
  readonly cells: number[];
  /** The shortest way from it to the outside, if there is any. */
  readonly vent?: number[];
}

const [UNSEEN, OUTSIDE] = [-2, -1];

/** The pieces of the air that do not touch the grid's border. No vent passes a barred cell. */
export function findCavities(
  shape: Triple,
  air: Uint8Array,
  isBarred: (cell: number) => boolean = () => true,
): Cavity[] {
  const { labels, count } = findPieces(shape, air);
  const border: number[] = [];
  for (let row = 0; row < air.length; row += shape[0]) {
    const [, y, z] = positionOf(shape, row);
    const isAllBorder = y === 0 || y === shape[1] - 1 || z === 0 || z === shape[2] - 1;
    const step = isAllBorder ? 1 : Math.max(shape[0] - 1, 1);
    for (let x = 0; x < shape[0]; x += step) border.push(row + x);
  }
  const isOpen = new Uint8Array(count + 1);
  for (const cell of border) isOpen[labels[cell]] = 1;
  if (!isOpen.includes(0, 1)) return [];

  const cavities = new Map<number, { cells: number[]; vent?: number[] }>();
  const cameFrom = new Int32Array(air.length).fill(UNSEEN);
  const queue: number[] = [];
  const reach = (cell: number, from: number): void => {
    if (cameFrom[cell] !== UNSEEN || (!air[cell] && isBarred(cell))) return;
    cameFrom[cell] = from;
    queue.push(cell);
  };
  labels.forEach((label, cell) => {
    if (label === 0) return;
    if (isOpen[label]) return reach(cell, OUTSIDE);
    if (!cavities.has(label)) cavities.set(label, { cells: [] });
    cavities.get(label)?.cells.push(cell);
  });
  for (const cell of border) reach(cell, OUTSIDE);
  for (const cell of queue) {
    const cavity = cavities.get(labels[cell]);
    if (cavity && !cavity.vent) {
      cavity.vent = [];
      for (let at = cell; at !== OUTSIDE; at = cameFrom[at]) cavity.vent.push(at);
    }
    forEachFaceNeighbour(shape, cell, (next) => reach(next, cell));
  }
  return [...cavities.values()];
}

/** In the problem's cells: the radius of a vent. */
export function ventRadiusOf(toolCells = 0): number {
  return Math.max(toolCells, 1);
}

/** Whether a cavity is larger than its vent would be, at a radius in cells. A smaller one is filled. */
export function isWorthVenting({ cells, vent = cells }: Cavity, radius: number): boolean {
  return cells.length > Math.PI * radius ** 2 * vent.length;
}
