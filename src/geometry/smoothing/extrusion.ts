import { cellShape, countOf, type Grid, indexOf, stridesOf, type Triple } from '../../grid/grid.ts';
import { forEachInBlock } from '../../problem/block.ts';
import { State } from './states.ts';

/** What a line of an extrusion shows, from the weakest to the strongest. */
const PRECEDENCE: number[] = [State.outside, State.kept, State.empty, State.solid, State.held];

/** The first axis along which the values on a lattice do not change, if there is one. */
export function constantAxisOf(shape: Triple, values: ArrayLike<number>): number | undefined {
  const strides = [...stridesOf(shape), values.length];
  return [0, 1, 2].find((axis) => {
    const [step, block] = [strides[axis], strides[axis + 1]];
    for (let start = 0; start < values.length; start += block) {
      for (let i = start + step; i < start + block; i++)
        if (values[i] !== values[i - step]) return false;
    }
    return true;
  });
}

/** The states seen along an axis: a line is solid if any cell is, and open only if all are. */
export function projected(grid: Grid, states: Uint8Array, axis: number): Uint8Array {
  const shape = cellShape({ ...grid, cells: grid.cells.with(axis, 1) });
  const lines = new Uint8Array(countOf(shape)).fill(State.outside);
  let cell = 0;
  forEachInBlock({ start: [0, 0, 0], end: grid.cells }, (x, y, z) => {
    const line = indexOf(shape, x % shape[0], y % shape[1], z % shape[2]);
    const state = states[cell++];
    if (PRECEDENCE.indexOf(state) > PRECEDENCE.indexOf(lines[line])) lines[line] = state;
  });
  return lines;
}
