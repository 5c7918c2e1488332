import { absoluteSums, setEntryModuli, sumRows } from './entries';
import { cellAt } from './moments';
import { continuesRun, nextRun, rowOffset } from './rows';
import { add, CORNERS, float, loadNode, NODE, scaled, storeNode } from './vec';

export function rowSums(
  first: u32,
  end: u32,
  threads: u32,
  coefficients: usize,
  rows: usize,
  slots: usize,
  nodeCount: u32,
  lame: f32,
  shear: f32,
): void {
  setEntryModuli(lame, shear);
  // By the cube's symmetry the rows of uniform cells all have one sum, times the stiffness.
  if (UNIFORM) sumRows(coefficients, 0);
  const stop = nextRun(rows, end, threads);
  for (let cell = nextRun(rows, first, threads); cell < stop; cell++) {
    const m = cellAt(coefficients, cell);
    const shared = continuesRun(rows, cell);
    const factor: f32 = UNIFORM ? float(m, 0) : 1;
    for (let corner: u32 = 0; corner < CORNERS; corner++) {
      if (!UNIFORM) sumRows(m, corner);
      const row = corner >> 1,
        right = corner & 1;
      const slot = slots + NODE * (row * nodeCount + right) + rowOffset(rows, cell, row);
      const sums = scaled(factor, absoluteSums);
      storeNode(slot, shared && !right ? add(sums, loadNode(slot)) : sums);
    }
  }
}
