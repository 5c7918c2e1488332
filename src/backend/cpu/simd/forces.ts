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
  setModuli,
  storeFace,
} from './modes';
import { cellAt } from './moments';
import { nextRun, rowOffset } from './rows';
import { add, loadNode, NODE, sub, zero } from './vec';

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
