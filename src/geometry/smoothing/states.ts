import { countOf, indexOf, type Triple } from '../../grid/grid.ts';

/**
 * What a cell says of the shape. `held` is solid that a load, a support or `keepSolid` needs whole.
 * The last two are open: the input geometry gives their shape.
 */
export const State = { empty: 0, solid: 1, held: 2, outside: 3, kept: 4 } as const;

export function isOpen(state: number): boolean {
  return state >= State.outside;
}

export function isSolid(state: number): boolean {
  return state === State.solid || state === State.held;
}

/** In cells: how far the design is carried into open ones. A true surface strays under one. */
export const REACH = 2;

/** In cells: the rim round the grid. Its outermost layer stays open. */
export const RIM = REACH + 1;

/** The states within a rim of outside cells, of the given width along each axis. */
export function padded(shape: Triple, states: Uint8Array, rim: Triple): [Triple, Uint8Array] {
  const wide: Triple = [shape[0] + 2 * rim[0], shape[1] + 2 * rim[1], shape[2] + 2 * rim[2]];
  const all = new Uint8Array(countOf(wide)).fill(State.outside);
  for (let row = 0; row < shape[1] * shape[2]; row++) {
    const start = indexOf(
      wide,
      rim[0],
      rim[1] + (row % shape[1]),
      rim[2] + Math.floor(row / shape[1]),
    );
    all.set(states.subarray(row * shape[0], (row + 1) * shape[0]), start);
  }
  return [wide, all];
}
