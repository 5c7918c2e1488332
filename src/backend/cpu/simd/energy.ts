import {
  faceMode,
  forceX,
  forceXY,
  forceXYZ,
  forceXZ,
  forceY,
  forceYZ,
  forceZ,
  respondUniform,
  setModuli,
} from './modes';
import { rowOffset } from './rows';
import { add, float, loadNode, mul, NODE, sub, total } from './vec';

/** A mode of the values at a cell's corners. */
function cellMode(mode: u32, values: usize, rows: usize, cell: u32): v128 {
  const a = values + rowOffset(rows, cell, 0),
    b = values + rowOffset(rows, cell, 1);
  const c = values + rowOffset(rows, cell, 2),
    d = values + rowOffset(rows, cell, 3);
  const left = faceMode(mode >> 1, loadNode(a), loadNode(b), loadNode(c), loadNode(d));
  const right = faceMode(
    mode >> 1,
    loadNode(a + NODE),
    loadNode(b + NODE),
    loadNode(c + NODE),
    loadNode(d + NODE),
  );
  return mode & 1 ? sub(right, left) : add(right, left);
}

export function energy(
  first: u32,
  end: u32,
  rows: usize,
  x: usize,
  y: usize,
  energies: usize,
  weight: f32,
  lame: f32,
  shear: f32,
): void {
  setModuli(lame, shear);
  for (let cell = first; cell < end; cell++) {
    respondUniform(
      f32x4.splat(weight),
      cellMode(1, x, rows, cell),
      cellMode(2, x, rows, cell),
      cellMode(3, x, rows, cell),
      cellMode(4, x, rows, cell),
      cellMode(5, x, rows, cell),
      cellMode(6, x, rows, cell),
      cellMode(7, x, rows, cell),
    );
    let sum = mul(forceX, cellMode(1, y, rows, cell));
    sum = add(sum, mul(forceY, cellMode(2, y, rows, cell)));
    sum = add(sum, mul(forceXY, cellMode(3, y, rows, cell)));
    if (DIMENSION === 3) {
      sum = add(sum, mul(forceZ, cellMode(4, y, rows, cell)));
      sum = add(sum, mul(forceXZ, cellMode(5, y, rows, cell)));
      sum = add(sum, mul(forceYZ, cellMode(6, y, rows, cell)));
      sum = add(sum, mul(forceXYZ, cellMode(7, y, rows, cell)));
    }
    store<f32>(energies + 4 * cell, float(energies, cell) + total(sum));
  }
}
