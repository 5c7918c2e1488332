// An element of a cut mesh, as shaders/cut/element.wgsl lays it out.
import {
  faceMode,
  forceX,
  forceXY,
  forceXYZ,
  forceXZ,
  forceY,
  forceYZ,
  forceZ,
  respond,
  respondUniform,
  storeFace,
} from './modes';
import { cellAt } from './moments';
import { add, CORNERS, loadNode, NODE, scaled, sub, word, zero } from './vec';

export const RECORD: u32 = 4 * (CORNERS + 2);

export function valueAt(x: usize, record: usize, corner: u32): v128 {
  return corner < CORNERS ? loadNode(x + NODE * word(record, corner)) : zero();
}

/** Where the first column of the springs' block for two corners is. */
export function blockOf(springs: usize, record: usize, a: u32, b: u32): usize {
  const term = (a & 1) + (b & 1) + 3 * (((a & 2) + (b & 2)) >> 1) + 9 * ((a >> 2) + (b >> 2));
  const blocks: u32 = DIMENSION === 3 ? 27 : 9;
  return springs + NODE * COMPONENTS * (blocks * word(record, CORNERS + 1) + term);
}

/** Stores scale·K_e·x at `slots`. */
export function storeForces(
  record: usize,
  coefficients: usize,
  x: usize,
  scale: f32,
  slots: usize,
): void {
  const u0 = valueAt(x, record, 0),
    u1 = valueAt(x, record, 1),
    u2 = valueAt(x, record, 2),
    u3 = valueAt(x, record, 3),
    u4 = valueAt(x, record, 4),
    u5 = valueAt(x, record, 5),
    u6 = valueAt(x, record, 6),
    u7 = valueAt(x, record, 7);
  const d0 = sub(u1, u0),
    d1 = sub(u3, u2),
    d2 = sub(u5, u4),
    d3 = sub(u7, u6);
  // Differences come first, which in f32 are exact where sums would round.
  const s1 = add(sub(u2, u0), sub(u3, u1)),
    s2 = add(sub(u4, u0), sub(u5, u1)),
    s3 = add(sub(u6, u0), sub(u7, u1));
  const mx = faceMode(0, d0, d1, d2, d3),
    mxy = faceMode(1, d0, d1, d2, d3),
    mxz = faceMode(2, d0, d1, d2, d3),
    mxyz = faceMode(3, d0, d1, d2, d3);
  const my = faceMode(1, zero(), s1, s2, s3),
    mz = faceMode(2, zero(), s1, s2, s3),
    myz = faceMode(3, zero(), s1, s2, s3);
  const kind = word(record, CORNERS);
  if (kind === 0) respondUniform(f32x4.splat(1), mx, my, mxy, mz, mxz, myz, mxyz);
  else respond(cellAt(coefficients, kind), mx, my, mxy, mz, mxz, myz, mxyz);
  const fx = scaled(scale, forceX),
    fy = scaled(scale, forceY),
    fxy = scaled(scale, forceXY),
    fz = scaled(scale, forceZ),
    fxz = scaled(scale, forceXZ),
    fyz = scaled(scale, forceYZ),
    fxyz = scaled(scale, forceXYZ);
  const right = slots + NODE,
    row = 2 * NODE;
  storeFace(
    slots,
    slots + row,
    slots + 2 * row,
    slots + 3 * row,
    f32x4.neg(fx),
    sub(fy, fxy),
    sub(fz, fxz),
    sub(fyz, fxyz),
  );
  storeFace(
    right,
    right + row,
    right + 2 * row,
    right + 3 * row,
    fx,
    add(fy, fxy),
    add(fz, fxz),
    add(fyz, fxyz),
  );
}
