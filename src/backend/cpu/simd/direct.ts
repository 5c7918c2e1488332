// The kernels for the coarsest level, which has moments. One thread factors A = UᵀDU and substitutes.
// Rows are padded to whole vectors. U's diagonal is left as zero, and D⁻¹ follows its last row.
import { chooseRows, entries, setEntryModuli } from './entries';
import { cellAt } from './moments';
import { add, CORNERS, float, mul, NODE, ROWS, scaled, sub, total, word, zero } from './vec';

const SHIFT: f32 = 2e-7;

function rowBytes(size: u32): u32 {
  return (4 * size + 15) & ~15;
}

/** The offset of the vector that holds this column. */
function vectorOf(column: u32): u32 {
  return (4 * column) & ~15;
}

/** The offset of an unknown in an array of nodes. */
function nodal(unknown: u32): u32 {
  return NODE * (unknown / COMPONENTS) + 4 * (unknown % COMPONENTS);
}

function cornerNode(rows: usize, cell: u32, corner: u32): u32 {
  return word(rows, ROWS * cell + (corner >> 1)) + (corner & 1);
}

/** target −= factor·source, between two offsets. */
function subtract(target: usize, factor: f32, source: usize, start: u32, stop: u32): void {
  for (let at = start; at < stop; at += 16) {
    v128.store(target + at, sub(v128.load(target + at), scaled(factor, v128.load(source + at))));
  }
}

export function assembleDense(
  threads: u32,
  coefficients: usize,
  rows: usize,
  springs: usize,
  inverseDiagonal: usize,
  matrix: usize,
  cellCount: u32,
  lame: f32,
  shear: f32,
): void {
  setEntryModuli(lame, shear);
  const pitch = rowBytes(threads);
  for (let cell: u32 = 0; cell < cellCount; cell++) {
    for (let a: u32 = 0; a < CORNERS; a++) {
      chooseRows(cellAt(coefficients, cell), a);
      const columns = matrix + 4 * COMPONENTS * cornerNode(rows, cell, a);
      // By symmetry these rows are columns too. Only the upper triangle is read.
      for (let b: u32 = 0; b <= a; b++) {
        for (let k: u32 = 0; k < u32(COMPONENTS); k++) {
          const target = columns + pitch * (COMPONENTS * cornerNode(rows, cell, b) + k);
          v128.store(target, add(v128.load(target), entries(b, 1 << k)));
        }
      }
    }
  }
  for (let i: u32 = 0; i < threads; i++) {
    const entry = matrix + pitch * i + 4 * i;
    const extra = load<f32>(springs + nodal(i)) + SHIFT / load<f32>(inverseDiagonal + nodal(i));
    store<f32>(entry, load<f32>(entry) + extra);
  }
}

export function factor(matrix: usize, size: u32): void {
  const pitch = rowBytes(size);
  for (let k: u32 = 0; k < size; k++) {
    const pivotRow = matrix + pitch * k;
    const pivot = float(pivotRow, k);
    const inverse: f32 = pivot > 0 ? 1 / pivot : 0;
    store<f32>(matrix + pitch * size + 4 * k, inverse);
    for (let j = k & ~3; j <= k; j++) store<f32>(pivotRow + 4 * j, 0);
    for (let i = k + 1; i < size; i++) {
      const multiple = inverse * float(pivotRow, i);
      const row = matrix + pitch * i;
      const before = float(row, i);
      if (multiple !== 0) subtract(row, multiple, pivotRow, vectorOf(i), pitch);
      if (float(row, i) <= 1e-7 * before) store<f32>(row + 4 * i, 0);
      store<f32>(pivotRow + 4 * i, multiple);
    }
  }
}

export function solveForward(threads: u32, matrix: usize, b: usize, y: usize): void {
  const pitch = rowBytes(threads);
  for (let i: u32 = 0; i < threads; i++) store<f32>(y + 4 * i, load<f32>(b + nodal(i)));
  for (let k: u32 = 0; k < threads; k++) {
    subtract(y, float(y, k), matrix + pitch * k, vectorOf(k + 1), pitch);
  }
  for (let at: u32 = 0; at < pitch; at += 16) {
    v128.store(y + at, mul(v128.load(y + at), v128.load(matrix + pitch * threads + at)));
  }
}

/** Overwrites y. */
export function solveBackward(threads: u32, matrix: usize, y: usize, x: usize): void {
  const pitch = rowBytes(threads);
  for (let k = threads; k-- > 0;) {
    let sum = zero();
    // From the far end, so that only the last term waits for the unknown before.
    for (let at = pitch; at > vectorOf(k + 1);) {
      at -= 16;
      sum = add(sum, mul(v128.load(matrix + pitch * k + at), v128.load(y + at)));
    }
    const value = float(y, k) - total(sum);
    store<f32>(y + 4 * k, value);
    store<f32>(x + nodal(k), value);
  }
}
