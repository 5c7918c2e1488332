// A run of cells along x shares its faces, so a node needs a slot only for each row of cells around
// it: slots[row·nodeCount + node]. One thread does a whole run, whichever way the cells are divided.
import { NODE, ROWS, word } from './vec';

/** The offset in bytes of the node at which one of a cell's rows begins. */
export function rowOffset(rows: usize, cell: u32, row: u32): u32 {
  return row < ROWS ? NODE * word(rows, ROWS * cell + row) : 0;
}

export function continuesRun(rows: usize, cell: u32): bool {
  return cell > 0 && word(rows, ROWS * cell) === word(rows, ROWS * (cell - 1)) + 1;
}

/** The first cell from this one on that begins a run. */
export function nextRun(rows: usize, cell: u32, cellCount: u32): u32 {
  while (cell < cellCount && continuesRun(rows, cell)) cell++;
  return cell;
}
