// A run of cells along x shares its faces, so a node needs a slot only for each row of cells around
// it: slots[row·nodeCount + node]. One thread does a whole run, whichever way the cells are divided.
import { absoluteSums, setEntryModuli, sumRows } from './entries';
import {
  forceX,
  forceXY,
  forceXYZ,
  forceXZ,
  forceY,
  forceYZ,
  forceZ,
  respond,
  respondUniform,
  setModuli,
} from './modes';
import { cellAt } from './moments';
import {
  add,
  CORNERS,
  float,
  loadNode,
  mul,
  NODE,
  ROWS,
  scaled,
  storeNode,
  sub,
  total,
  word,
  zero,
} from './vec';

/** The offset in bytes of the node at which one of a cell's rows begins. */
function rowOffset(rows: usize, cell: u32, row: u32): u32 {
  return row < ROWS ? NODE * word(rows, ROWS * cell + row) : 0;
}

function continuesRun(rows: usize, cell: u32): bool {
  return cell > 0 && word(rows, ROWS * cell) === word(rows, ROWS * (cell - 1)) + 1;
}

/** The first cell from this one on that begins a run. */
function nextRun(rows: usize, cell: u32, cellCount: u32): u32 {
  while (cell < cellCount && continuesRun(rows, cell)) cell++;
  return cell;
}

/** A mode in y (bit 0) and z (bit 1) of the values on a face across x. */
function faceMode(mode: u32, a: v128, b: v128, c: v128, d: v128): v128 {
  const near = mode & 1 ? sub(b, a) : add(b, a);
  if (DIMENSION === 2) return mode & 2 ? zero() : near;
  const far = mode & 1 ? sub(d, c) : add(d, c);
  return mode & 2 ? sub(far, near) : add(far, near);
}

/** Stores the forces on a face, given as modes, at the slots of its rows. */
function storeFace(
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  mean: v128,
  y: v128,
  z: v128,
  yz: v128,
): void {
  const near = DIMENSION === 2 ? mean : sub(mean, z);
  const nearY = DIMENSION === 2 ? y : sub(y, yz);
  storeNode(a, sub(near, nearY));
  storeNode(b, add(near, nearY));
  if (DIMENSION === 2) return;
  storeNode(c, sub(add(mean, z), add(y, yz)));
  storeNode(d, add(add(mean, z), add(y, yz)));
}

export function forces(
  first: u32,
  end: u32,
  threads: u32,
  coefficients: usize,
  rows: usize,
  x: usize,
  slots: usize,
  nodeCount: u32,
  lame: f32,
  shear: f32,
): void {
  setModuli(lame, shear);
  const slot = NODE * nodeCount;
  for (let cell = nextRun(rows, first, threads); cell < end;) {
    const stop = nextRun(rows, cell + 1, threads);
    let a = rowOffset(rows, cell, 0);
    let b = rowOffset(rows, cell, 1);
    let c = rowOffset(rows, cell, 2);
    let d = rowOffset(rows, cell, 3);
    let ua = loadNode(x + a),
      ub = loadNode(x + b),
      uc = loadNode(x + c),
      ud = loadNode(x + d);
    let left = faceMode(0, ua, ub, uc, ud);
    let leftY = faceMode(1, ua, ub, uc, ud);
    let leftZ = faceMode(2, ua, ub, uc, ud);
    let leftYZ = faceMode(3, ua, ub, uc, ud);
    // What the last cell put on the face that it shares with the next.
    let carry = zero(),
      carryY = zero(),
      carryZ = zero(),
      carryYZ = zero();
    do {
      ua = loadNode(x + a + NODE);
      ub = loadNode(x + b + NODE);
      uc = loadNode(x + c + NODE);
      ud = loadNode(x + d + NODE);
      const right = faceMode(0, ua, ub, uc, ud);
      const rightY = faceMode(1, ua, ub, uc, ud);
      const rightZ = faceMode(2, ua, ub, uc, ud);
      const rightYZ = faceMode(3, ua, ub, uc, ud);
      respond(
        cellAt(coefficients, cell),
        sub(right, left),
        add(rightY, leftY),
        sub(rightY, leftY),
        add(rightZ, leftZ),
        sub(rightZ, leftZ),
        add(rightYZ, leftYZ),
        sub(rightYZ, leftYZ),
      );
      const fx = forceX,
        fy = forceY,
        fxy = forceXY,
        fz = forceZ;
      const fxz = forceXZ,
        fyz = forceYZ,
        fxyz = forceXYZ;
      storeFace(
        slots + a,
        slots + slot + b,
        slots + 2 * slot + c,
        slots + 3 * slot + d,
        sub(carry, fx),
        add(carryY, sub(fy, fxy)),
        add(carryZ, sub(fz, fxz)),
        add(carryYZ, sub(fyz, fxyz)),
      );
      carry = fx;
      carryY = add(fy, fxy);
      carryZ = add(fz, fxz);
      carryYZ = add(fyz, fxyz);
      left = right;
      leftY = rightY;
      leftZ = rightZ;
      leftYZ = rightYZ;
      a += NODE;
      b += NODE;
      c += NODE;
      d += NODE;
    } while (++cell < stop);
    storeFace(
      slots + a,
      slots + slot + b,
      slots + 2 * slot + c,
      slots + 3 * slot + d,
      carry,
      carryY,
      carryZ,
      carryYZ,
    );
  }
}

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
