// multigrid/tail: the other kernels, one after another, on their places in the pools.
import { solveBackward, solveForward } from './direct';
import { forces } from './forces';
import { cellAt } from './moments';
import { accumulate, residual, smooth, smoothZero } from './multigrid';
import { prolong, restrict } from './transfer';
import { copyNodes, float, NODE, ROWS, word } from './vec';

const STEP_BYTES: u32 = 80;

const LOAD: u32 = 0;
const STORE: u32 = 1;
const FORCES: u32 = 2;
const SMOOTH_ZERO: u32 = 3;
const SMOOTH: u32 = 4;
const RESIDUAL: u32 = 5;
const RESTRICT: u32 = 6;
const PROLONG: u32 = 7;
const ACCUMULATE: u32 = 8;
const FORWARD: u32 = 9;

export function tail(
  steps: usize,
  stepCount: u32,
  coefficients: usize,
  rows: usize,
  indices: usize,
  matrix: usize,
  rhs: usize,
  vectors: usize,
  correction: usize,
  lame: f32,
  shear: f32,
): void {
  // Coarse levels are never uniform, and this keeps a copy of every kernel out of those modules.
  if (UNIFORM) return;
  for (let step = steps; step < steps + STEP_BYTES * stepCount; step += STEP_BYTES) {
    const kind = word(step, 0),
      count = word(step, 1),
      nodeCount = word(step, 2),
      firstCell = word(step, 3);
    const slots = vectors + NODE * word(step, 4),
      springs = vectors + NODE * word(step, 5),
      inverseDiagonal = vectors + NODE * word(step, 6),
      b = vectors + NODE * word(step, 7),
      x = vectors + NODE * word(step, 8),
      result = vectors + NODE * word(step, 9);
    const list = indices + 4 * word(step, 10),
      ranks = indices + 4 * word(step, 11);
    const cx = word(step, 12),
      cy = word(step, 13),
      weight = float(step, 15);
    const fx = word(step, 16),
      fy = word(step, 17),
      fz = word(step, 18),
      keep = float(step, 19);

    if (kind === LOAD) copyNodes(rhs, result, count);
    else if (kind === STORE) copyNodes(x, correction, count);
    else if (kind === FORCES) {
      const moments = cellAt(coefficients, firstCell);
      forces(
        0,
        count,
        count,
        moments,
        rows + 4 * ROWS * firstCell,
        x,
        slots,
        nodeCount,
        lame,
        shear,
      );
    } else if (kind === SMOOTH_ZERO) smoothZero(0, count, inverseDiagonal, b, result, weight);
    else if (kind === SMOOTH)
      smooth(0, count, count, slots, springs, inverseDiagonal, b, x, weight);
    else if (kind === RESIDUAL)
      residual(0, count, count, slots, springs, inverseDiagonal, b, x, result);
    else if (kind === RESTRICT) restrict(0, count, list, ranks, x, result, cx, cy, fx, fy, fz);
    else if (kind === PROLONG)
      prolong(0, count, list, ranks, inverseDiagonal, x, result, cx, cy, fx, fy);
    else if (kind === ACCUMULATE) accumulate(0, count, x, result, keep, weight);
    else if (kind === FORWARD) solveForward(count, matrix, b, result);
    else solveBackward(COMPONENTS * count, matrix, b, result);
  }
}
