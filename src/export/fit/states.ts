import { cellShape, type Grid, positionOf } from '../../grid/grid.ts';

/** A cell of the design is 0 or 1. The others are open: the input geometry gives their shape. */
export const Open = { outside: 2, kept: 3 } as const;

export function isOpen(state: number): boolean {
  return state >= Open.outside;
}

/** What a column shows, from the weakest to the strongest. */
const PRECEDENCE = [Open.outside, Open.kept, 0, 1];

/** The states seen along an axis: a column is solid if any cell is, and open only if all are. */
export function projected(grid: Grid, states: Uint8Array, axis: number): [number[], Uint8Array] {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const shape = cellShape(grid);
  const columns = new Uint8Array(shape[u] * shape[v]).fill(Open.outside);
  states.forEach((state, cell) => {
    const position = positionOf(shape, cell);
    const column = position[u] + shape[u] * position[v];
    if (PRECEDENCE.indexOf(state) > PRECEDENCE.indexOf(columns[column])) columns[column] = state;
  });
  return [[shape[u], shape[v]], columns];
}
