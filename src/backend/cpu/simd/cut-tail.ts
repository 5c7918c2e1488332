// cut/tail: the other kernels, one after another, on their places in the pools.
import { RECORD } from './cut-element';
import { cutForces } from './cut-elements';
import { cutDense, cutResidual, cutSmooth, cutTransfer } from './cut-nodes';
import { cellAt } from './moments';
import { accumulate, smoothZero } from './multigrid';
import { copyNodes, float, NODE, word } from './vec';

const STEP_BYTES: u32 = 60;

const LOAD: u32 = 0;
const STORE: u32 = 1;
const FORCES: u32 = 2;
const SMOOTH_ZERO: u32 = 3;
const SMOOTH: u32 = 4;
const RESIDUAL: u32 = 5;
const TRANSFER: u32 = 6;
const ACCUMULATE: u32 = 7;

export function cutTail(
  steps: usize,
  stepCount: u32,
  elements: usize,
  coefficients: usize,
  rhs: usize,
  vectors: usize,
  correction: usize,
  lame: f32,
  shear: f32,
): void {
  if (UNIFORM) return;
  for (let step = steps; step < steps + STEP_BYTES * stepCount; step += STEP_BYTES) {
    const kind = word(step, 0),
      count = word(step, 1);
    const records = elements + RECORD * word(step, 2),
      starts = elements + 4 * word(step, 3),
      list = elements + 4 * word(step, 4),
      moments = cellAt(coefficients, word(step, 5));
    const springs = vectors + NODE * word(step, 6),
      slots = vectors + NODE * word(step, 7),
      inverseDiagonal = vectors + NODE * word(step, 8),
      matrix = vectors + NODE * word(step, 9),
      b = vectors + NODE * word(step, 10),
      x = vectors + NODE * word(step, 11),
      result = vectors + NODE * word(step, 12);
    const weight = float(step, 13),
      keep = float(step, 14);

    if (kind === LOAD) copyNodes(rhs, result, count);
    else if (kind === STORE) copyNodes(x, correction, count);
    else if (kind === FORCES)
      cutForces(0, count, records, moments, springs, x, slots, weight, lame, shear);
    else if (kind === SMOOTH_ZERO) smoothZero(0, count, inverseDiagonal, b, x, weight);
    else if (kind === SMOOTH)
      cutSmooth(0, count, slots, starts, list, inverseDiagonal, b, x, weight);
    else if (kind === RESIDUAL) cutResidual(0, count, slots, starts, list, b, result);
    else if (kind === TRANSFER) cutTransfer(0, count, starts, list, x, result, keep);
    else if (kind === ACCUMULATE) accumulate(0, count, x, result, keep, weight);
    else cutDense(count, matrix, x, result);
  }
}
