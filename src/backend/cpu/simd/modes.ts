// A cell's product K_e·u in the Walsh–Hadamard basis, as derived in webgpu/element-product.ts.
// The lanes are the components. A function cannot return seven vectors, so the forces' modes are
// globals, of which each thread has its own.
import { add, CORNERS, mul, scaled, sub, zero } from './vec';

const X: u32 = 1;
const Y: u32 = 2;
const Z: u32 = 4;

export let forceX = f32x4(0, 0, 0, 0);
export let forceY = f32x4(0, 0, 0, 0);
export let forceXY = f32x4(0, 0, 0, 0);
export let forceZ = f32x4(0, 0, 0, 0);
export let forceXZ = f32x4(0, 0, 0, 0);
export let forceYZ = f32x4(0, 0, 0, 0);
export let forceXYZ = f32x4(0, 0, 0, 0);

let lambda = f32x4(0, 0, 0, 0);
let mu = f32x4(0, 0, 0, 0);

/** The moduli also carry the scale of the two transforms. */
export function setModuli(lame: f32, shear: f32): void {
  const scale = f32(4) / f32(CORNERS * CORNERS);
  lambda = f32x4.splat(scale * lame);
  mu = f32x4.splat(COMPONENTS === 1 ? scale : scale * shear);
}

/** (a.x, b.y, c.z) */
function blend(a: v128, b: v128, c: v128): v128 {
  return v128.shuffle<f32>(v128.shuffle<f32>(a, b, 0, 5, 2, 3), c, 0, 1, 6, 3);
}

/** (v.y, v.z, v.x) */
function forward(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 1, 2, 0, 3);
}

/** (v.z, v.x, v.y) */
function backward(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 2, 0, 1, 3);
}

function trace(diagonal: v128): v128 {
  return add(diagonal, add(forward(diagonal), backward(diagonal)));
}

/** A column of the 3 × 3 matrix with these wrapped diagonals. */
function column(axis: u32, diagonal: v128, upper: v128, lower: v128): v128 {
  if (axis === X) return blend(diagonal, lower, upper);
  return axis === Y ? blend(upper, diagonal, lower) : blend(lower, upper, diagonal);
}

/** One column of Fourier's or Hooke's law, for the gradient with the columns x, y and z. */
function flux(axis: u32, x: v128, y: v128, z: v128): v128 {
  if (COMPONENTS === 1) return mul(mu, axis === X ? x : axis === Y ? y : z);
  const stretch = blend(x, y, z);
  const normal = add(mul(mu, add(stretch, stretch)), mul(lambda, trace(stretch)));
  const shear = mul(mu, add(blend(y, z, x), forward(blend(z, x, y))));
  return column(axis, normal, shear, backward(shear));
}

/** For one stiffness the odd moments vanish, and modes meet only those of their own order. */
export function respondUniform(
  stiffness: v128,
  x: v128,
  y: v128,
  xy: v128,
  z: v128,
  xz: v128,
  yz: v128,
  xyz: v128,
): void {
  const third = scaled(f32(1) / 3, stiffness);
  const twice = add(mu, mu);
  const bending = COMPONENTS === 1 ? twice : add(twice, add(mu, lambda));
  forceX = mul(stiffness, flux(X, x, y, z));
  forceY = mul(stiffness, flux(Y, x, y, z));
  if (COMPONENTS < 3) forceXY = mul(third, mul(bending, xy));
  if (DIMENSION === 2) return;
  forceZ = mul(stiffness, flux(Z, x, y, z));
  forceXYZ = mul(third, mul(scaled(f32(1) / 3, add(bending, mu)), xyz));
  if (COMPONENTS === 1) {
    forceXZ = mul(third, mul(bending, xz));
    forceYZ = mul(third, mul(bending, yz));
    return;
  }
  // The matrix M = (yz, xz, xy) goes to μ(M + tr M) on its diagonal, and (3μ + λ)M + λMᵀ off it.
  const twist = blend(yz, xz, xy);
  const above = blend(xz, xy, yz);
  const below = blend(xy, yz, xz);
  const diagonal = mul(third, mul(mu, add(twist, trace(twist))));
  const upper = mul(third, add(mul(bending, above), mul(lambda, forward(below))));
  const lower = mul(third, add(mul(bending, below), mul(lambda, backward(above))));
  forceYZ = column(X, diagonal, upper, lower);
  forceXZ = column(Y, diagonal, upper, lower);
  forceXY = column(Z, diagonal, upper, lower);
}

/** In bytes, of a mode's moment within m[z][y][x]. */
function offsetOf(mode: u32): u32 {
  return 4 * (mode & X) + 8 * (mode & Y) + 12 * (mode & Z);
}

function weighted(moments: usize, test: u32, mode: u32, v: v128): v128 {
  return mul(v128.load32_splat(moments + (offsetOf(test) + offsetOf(mode))), v);
}

/** Σ m[test + T]·f_T over the modes T of a flux's column. */
function tested(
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

/** Adds the part of one axis's flux. Axes come in order, so a mode's lowest one starts its sum. */
function respondAlong(
  axis: u32,
  m: usize,
  x: v128,
  y: v128,
  xy: v128,
  z: v128,
  xz: v128,
  yz: v128,
  xyz: v128,
): void {
  const f = flux(axis, x, y, z);
  const fx = flux(axis, zero(), xy, xz);
  const fy = flux(axis, xy, zero(), yz);
  const fxy = flux(axis, zero(), zero(), xyz);
  const fz = flux(axis, xz, yz, zero());
  const fxz = flux(axis, zero(), xyz, zero());
  const fyz = flux(axis, xyz, zero(), zero());
  const low = axis === X ? Y : X;
  const high = axis === Z ? Y : Z;
  const alone = tested(m, 0, f, fx, fy, fxy, fz, fxz, fyz);
  const withLow = tested(m, low, f, fx, fy, fxy, fz, fxz, fyz);
  if (axis === X) {
    forceX = alone;
    forceXY = withLow;
  } else if (axis === Y) {
    forceY = alone;
    forceXY = add(forceXY, withLow);
  } else {
    forceZ = alone;
    forceXZ = add(forceXZ, withLow);
  }
  if (DIMENSION === 2) return;
  const withHigh = tested(m, high, f, fx, fy, fxy, fz, fxz, fyz);
  const withBoth = tested(m, low | high, f, fx, fy, fxy, fz, fxz, fyz);
  if (axis === X) forceXZ = withHigh;
  else forceYZ = axis === Y ? withHigh : add(forceYZ, withHigh);
  forceXYZ = axis === X ? withBoth : add(forceXYZ, withBoth);
}

/** Bytes of a coarse cell's moments. */
export const MOMENTS: u32 = DIMENSION === 3 ? 144 : 48;

/** Sets the forces' modes from those of u. In 2D the modes with z are zero. */
export function respond(
  coefficients: usize,
  cell: u32,
  x: v128,
  y: v128,
  xy: v128,
  z: v128,
  xz: v128,
  yz: v128,
  xyz: v128,
): void {
  if (UNIFORM) {
    respondUniform(v128.load32_splat(coefficients + 4 * cell), x, y, xy, z, xz, yz, xyz);
    return;
  }
  const moments = coefficients + MOMENTS * cell;
  respondAlong(X, moments, x, y, xy, z, xz, yz, xyz);
  respondAlong(Y, moments, x, y, xy, z, xz, yz, xyz);
  if (DIMENSION === 3) respondAlong(Z, moments, x, y, xy, z, xz, yz, xyz);
}

/** Sets the forces' modes for the u that is `unit` at one corner, and zero at the others. */
export function respondToCorner(coefficients: usize, cell: u32, corner: u32, unit: v128): void {
  const x = scaled(corner & X ? 1 : -1, unit);
  const signY: f32 = corner & Y ? 1 : -1;
  const y = scaled(signY, unit);
  const xy = scaled(signY, x);
  const signZ: f32 = DIMENSION === 2 ? 0 : corner & Z ? 1 : -1;
  const z = scaled(signZ, unit);
  respond(coefficients, cell, x, y, xy, z, scaled(signZ, x), scaled(signZ, y), scaled(signZ, xy));
}

function side(upper: u32, even: v128, odd: v128): v128 {
  return upper ? add(even, odd) : sub(even, odd);
}

/** The force at a corner, from the modes. */
export function forceAt(corner: u32): v128 {
  const x = corner & X;
  const flat = side(corner & Y, side(x, zero(), forceX), side(x, forceY, forceXY));
  if (DIMENSION === 2) return flat;
  return side(
    corner & Z,
    flat,
    side(corner & Y, side(x, forceZ, forceXZ), side(x, forceYZ, forceXYZ)),
  );
}
