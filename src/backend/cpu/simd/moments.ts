import { X, Y, Z } from './law';
import { add, float, mul, scaled, zero } from './vec';

/** Bytes of a coarse cell's moments m[z][y][x]. The powers of x fill a vector. */
export const MOMENTS: u32 = DIMENSION === 3 ? 144 : 48;

/** Where a cell's stiffness or moments are. */
export function cellAt(coefficients: usize, cell: u32): usize {
  return coefficients + (UNIFORM ? 4 : MOMENTS) * cell;
}

/** The mean of ξ^power over [−1, 1]. */
function meanPower(power: u32): f32 {
  return power === 0 ? 1 : power === 1 ? 0 : f32(1) / 3;
}

/** A cell's moments m[z][y]. */
export function momentRow(m: usize, z: u32, y: u32): v128 {
  if (DIMENSION === 2 && z > 0) return zero();
  if (!UNIFORM) return v128.load(m + 16 * (3 * z + y));
  return scaled(float(m, 0) * meanPower(z) * meanPower(y), f32x4(1, 0, f32(1) / 3, 0));
}

/** m[test + mode]·v. A uniform cell's stiffness is left to the caller. */
export function weighted(m: usize, test: u32, mode: u32, v: v128): v128 {
  const x = (test & X) + (mode & X);
  const y = ((test & Y) + (mode & Y)) / Y;
  const z = ((test & Z) + (mode & Z)) / Z;
  if (UNIFORM) return scaled(meanPower(x) * meanPower(y) * meanPower(z), v);
  return mul(v128.load32_splat(m + (4 * x + 16 * y + 48 * z)), v);
}

/** The mean of E·ξ^test·f over the cell, given the modes of f, which is made of gradients. */
export function tested(
  m: usize,
  test: u32,
  f: v128,
  x: v128,
  y: v128,
  xy: v128,
  z: v128,
  xz: v128,
  yz: v128,
): v128 {
  const flat = add(weighted(m, test, 0, f), add(weighted(m, test, X, x), weighted(m, test, Y, y)));
  if (DIMENSION === 2) return flat;
  const first = add(weighted(m, test, X | Y, xy), weighted(m, test, Z, z));
  return add(flat, add(first, add(weighted(m, test, X | Z, xz), weighted(m, test, Y | Z, yz))));
}
